import { javaEquals } from '../values/equality';
import type { Kind, RuntimeObject } from '../values/kinds';
import type { JavaMap } from '../values/maps';
import type { Numeric } from '../values/numbers';
import { textOf } from '../values/stringify';
import { collectionMethods, setCollection } from './collection';
import { dateMethods } from './date';
import { hashCode } from './hash-code';
import { adaptIterator } from './iterator';
import { listCollection, listMethods } from './list';
import { mapMethods } from './map';
import { booleanMethods, numberMethods } from './number';
import { any, callOverload, type Methods, overloadsOn } from './overloads';
import { stringMethods } from './string';

const on = overloadsOn<unknown>();

const objectMethods: Methods<unknown> = {
  toString: on([], textOf),
  equals: on([any], (self, other) => javaEquals(self, other)),
  hashCode: on([], hashCode),
};

/** Calls the method that a value has in Java. Returns undefined if it has none for these arguments. */
export function callBuiltIn(target: unknown, kind: Kind, name: string, args: readonly unknown[]): unknown {
  if (kind === 'null' || kind === 'opaque') return undefined;
  const result = callMethodOfKind(target, kind, name, args);
  return result === undefined ? callOverload(objectMethods, target, name, args) : result;
}

function callMethodOfKind(target: unknown, kind: Kind, name: string, args: readonly unknown[]): unknown {
  switch (kind) {
    case 'string':
      return callOverload(stringMethods, String(target), name, args);
    case 'number':
      return callOverload(numberMethods, target as Numeric, name, args);
    case 'boolean':
      return callOverload(booleanMethods, target as boolean, name, args);
    case 'list':
      return callListMethod(target as unknown[], name, args);
    case 'set':
      return callOverload(
        collectionMethods,
        setCollection(target as Set<unknown>),
        name === 'has' ? 'contains' : name,
        args,
      );
    case 'map':
      return callOverload(mapMethods, target as JavaMap, name === 'has' ? 'containsKey' : name, args);
    case 'record':
      return callOverload(mapMethods, target as JavaMap, name, args);
    case 'date':
      return callOverload(dateMethods, target as Date, name, args);
    case 'iterator':
      return adaptIterator(target as Iterator<unknown>).invoke(name, args);
    case 'runtime':
      return (target as RuntimeObject).invoke(name, args);
    default:
      return undefined;
  }
}

function callListMethod(list: unknown[], name: string, args: readonly unknown[]): unknown {
  const result = callOverload(listMethods, list, name, args);
  return result === undefined ? callOverload(collectionMethods, listCollection(list), name, args) : result;
}

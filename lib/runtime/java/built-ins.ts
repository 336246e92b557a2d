/** The methods that a value has in Java, by its kind. */
import { lazy } from '../../lazy';
import { BigDecimal } from '../values/big-decimal';
import { javaEquals } from '../values/equality';
import { asNumber, type Kind, NO_MEMBER, type RuntimeObject } from '../values/kinds';
import type { JavaMap } from '../values/maps';
import type { Numeric } from '../values/numbers';
import { textOf } from '../values/stringify';
import { decimalMethods } from './big-decimal';
import { bigIntegerMethods } from './big-integer';
import { bitMethods } from './bits';
import { characterMethods } from './character';
import { collectionMethods, setCollection } from './collection';
import { dateMethods } from './date';
import { hashCode } from './hash-code';
import { adaptIterator } from './iterator';
import { listCollection, listMethods } from './list';
import { listViewMethods } from './list-views';
import { mapMethods } from './map';
import { booleanMethods, numberMethods } from './number';
import {
  any,
  callConverting,
  firstFitting,
  javaNamesIn,
  type Methods,
  number,
  type Overload,
  overloadsNamed,
  overloadsOn,
} from './overloads';
import { stringMethods } from './string';
import { stringFormMethods } from './string-forms';

/** A Java method, whose `self` is the template's value as it is, without conversion. */
export type BuiltIn = Overload<unknown>;

interface Table {
  readonly names: readonly string[];
  /** Those of the names that any value of the kind has in Java. */
  javaNames?(): string[];
  find(name: string, arity: number): BuiltIn | undefined;
  callConverting?(name: string, target: unknown, args: readonly unknown[]): unknown;
}

/** `toSelf` converts the value to the methods' `self`, such as a Set to a Collection. Undefined skips the table. */
function table<Self>(methods: Methods<Self>, toSelf?: (target: never) => Self | undefined): Table {
  return {
    names: Object.keys(methods),
    javaNames: () => javaNamesIn(methods),
    callConverting(name, target, args) {
      const overloads = overloadsNamed(methods, name);
      const self = overloads.length > 0 && toSelf ? toSelf(target as never) : (target as Self);
      return self === undefined ? NO_MEMBER : callConverting(overloads, self, args);
    },
    find(name, count) {
      const overloads = overloadsNamed(methods, name).filter(({ arity = count }) => arity === count);
      if (overloads.length === 0) return undefined;
      const overload = firstFitting(overloads);
      if (!toSelf) return overload as BuiltIn;
      return (target, args) => {
        const self = toSelf(target as never);
        return self === undefined ? NO_MEMBER : overload(self, args);
      };
    },
  };
}

/** For methods that only some values of a kind have in Java, such as Character's among strings. */
const ofSome = (methods: Table): Table => ({ ...methods, javaNames: undefined });

function invoking(toObject: (target: never) => RuntimeObject): Table {
  return { names: [], find: (name) => (target, args) => toObject(target as never).invoke(name, args) };
}

const on = overloadsOn<unknown>();

const OBJECT = table<unknown>({
  toString: on([], textOf),
  equals: on([any], (self, other) => javaEquals(self, other)),
  hashCode: [on([], hashCode), on([number], (_, value) => hashCode(value))],
});

const decimalTable = (): Table =>
  table(decimalMethods(), (value: unknown) => {
    const number = asNumber(value);
    return number instanceof BigDecimal ? number : undefined;
  });

const bigIntegerTable = (): Table =>
  table(bigIntegerMethods(), (value: unknown) => (typeof value === 'bigint' ? value : undefined));

/** There are hundreds of methods, so a kind's tables are made when a template first needs them. */
const TABLES: Partial<Record<Kind, () => readonly Table[]>> = {
  string: lazy(() => [table(stringMethods()), table(stringFormMethods()), ofSome(table(characterMethods())), OBJECT]),
  number: lazy(() => [
    ofSome(decimalTable()),
    ofSome(bigIntegerTable()),
    table<Numeric>(numberMethods()),
    ofSome(table(bitMethods())),
    OBJECT,
  ]),
  decimal: lazy(() => [decimalTable(), table(numberMethods(), asNumber), OBJECT]),
  boolean: lazy(() => [table(booleanMethods), OBJECT]),
  list: lazy(() => [table(listMethods), table(listViewMethods()), table(collectionMethods, listCollection), OBJECT]),
  set: lazy(() => [table({ ...collectionMethods, has: collectionMethods.contains ?? [] }, setCollection), OBJECT]),
  map: lazy(() => [table<JavaMap>({ ...mapMethods, has: mapMethods.containsKey ?? [] }), OBJECT]),
  record: lazy(() => [table(mapMethods), OBJECT]),
  date: lazy(() => [table(dateMethods()), OBJECT]),
  iterator: lazy(() => [invoking(adaptIterator), OBJECT]),
  runtime: lazy(() => [invoking((object: RuntimeObject) => object), OBJECT]),
  instance: lazy(() => [OBJECT]),
};

export function findBuiltIn(kind: Kind, name: string, arity: number): BuiltIn | undefined {
  const found = TABLES[kind]?.().flatMap((methods) => methods.find(name, arity) ?? []) ?? [];
  return found.length === 0 ? undefined : firstFitting(found);
}

/** The second try, when no overload fits: Velocity 2.x converts arguments, as in `$text.substring('1')`. */
export function callBuiltInConverting(target: unknown, kind: Kind, name: string, args: readonly unknown[]): unknown {
  for (const methods of TABLES[kind]?.() ?? []) {
    const result = methods.callConverting?.(name, target, args);
    if (result !== NO_MEMBER) return result;
  }
  return NO_MEMBER;
}

/** What an editor suggests: the methods that would work in Java too. */
export function javaMethodNames(kind: Kind): string[] {
  return TABLES[kind]?.().flatMap((methods) => methods.javaNames?.() ?? []) ?? [];
}

export function builtInNames(kind: Kind): string[] {
  return TABLES[kind]?.().flatMap(({ names }) => names) ?? [];
}

/** Invents a model for `mock` and `serve --invent`, from the shapes of a page's usage. */
import type { Snapshot } from '../../engine/snapshot';
import { PropertyName } from '../../runtime/members/names';
import { kindOf } from '../../runtime/values/kinds';
import { Shape } from '../resolver/shape';
import { messageFor, textOfCall } from './calls';
import { inside, isErrorName, itemAt, labelFor, type ModelPath, ROOT, sampleDate, singularOf } from './samples';
import { inventScalar } from './scalars';
import { variablesToInvent } from './variables';

/** The number of items in a list, by its nesting depth. Three at every level would make thousands. */
const ITEM_COUNTS = [3, 3, 2, 2];
const MAX_ITEMS = 1000;

type Fields = Record<string, unknown>;
type Method = (...args: unknown[]) => unknown;

export class Inventor {
  /** The shapes that have an invented value, and not a given one. */
  readonly invented = new Set<Shape>();

  constructor(
    private readonly snapshot: Snapshot,
    /** The preview's own address. */
    private readonly url?: URL,
  ) {}

  /** `given`, with invented values for whatever it lacks. `given` itself is not changed. */
  model(model: Shape, given: object): object {
    if (kindOf(given) !== 'record') return given;
    const variables = variablesToInvent(this.snapshot, model, given);
    return { ...given, ...this.fields(variables, given as Fields, ROOT) };
  }

  private completed(shape: Shape, given: unknown, path: ModelPath): unknown {
    const { item } = shape;
    if (given === undefined) return this.value(shape, path);
    if (Array.isArray(given) && item) return given.map((one, index) => this.completed(item, one, itemAt(path, index)));
    return kindOf(given) === 'record' ? this.object(shape, given as Fields, path) : given;
  }

  private object(shape: Shape, given: Fields, path: ModelPath): Fields {
    const isSpeltOtherwise = ({ name }: Shape): boolean =>
      !Object.hasOwn(given, name) && new PropertyName(name).spellings.all.some((other) => Object.hasOwn(given, other));
    const members = [...shape.members.values()].filter((member) => !isSpeltOtherwise(member));
    const own = { ...given, ...this.fields(members, given, path) };
    // With a `then`, a render would take the object for a promise, and wait for ever.
    const results = [...shape.results].filter(([name]) => name !== 'then');
    const methods = results.map(([name, result]): [string, Method] => {
      const method = this.method(result, path);
      return [name, name === 'get' ? fieldsFirst(own, method) : method];
    });
    return withHidden(own, Object.fromEntries(methods));
  }

  private fields(members: readonly Shape[], given: Fields, path: ModelPath): Fields {
    const values = members.map((member) => {
      const own = Object.hasOwn(given, member.name) ? given[member.name] : undefined;
      return [member.name, this.completed(member, own, inside(path, member.name))] as const;
    });
    return Object.fromEntries(values);
  }

  private value(shape: Shape, path: ModelPath): unknown {
    this.invented.add(shape);
    if (endsRecursion(shape)) return null;
    const noError = absenceOfError(shape, path);
    if (noError !== undefined) return noError;
    if (shape.has('map')) return this.map(shape, path);
    if (isList(shape)) return this.list(shape, path);
    if (!shape.hasFields && !shape.has('object')) return inventScalar(shape, path, this.url);
    const object = this.object(shape, {}, path);
    if (shape.has('date')) return withFieldsOf(object, new Date(sampleDate(path.index ?? 0)));
    return withHidden(object, { toString: () => String(inventScalar(shape, path, this.url)) });
  }

  private items({ item = new Shape(''), minItems }: Shape, path: ModelPath): unknown[] {
    const count = Math.min(Math.max(minItems, ITEM_COUNTS[path.depth] ?? 1), MAX_ITEMS);
    return endsRecursion(item) ? [] : Array.from({ length: count }, (_, at) => this.value(item, itemAt(path, at)));
  }

  /** Invents a list. An index may be computed, so the list's `get` returns an item for any index. */
  private list(shape: Shape, path: ModelPath): unknown[] {
    const items = this.items(shape, path);
    const get = (index: unknown): unknown => items.at((Number(index) || 0) % items.length);
    const subList = (from: number, to: number): unknown[] => items.slice(from, to);
    return withHidden(withFieldsOf(this.object(shape, {}, path), items), { get, subList });
  }

  /** Invents a map. A key may be computed or invented separately, so the map's `get` returns an item for any key. */
  private map(shape: Shape, path: ModelPath): Fields {
    const items = this.items(shape, path);
    const label = shape.has('code') ? '' : `${labelFor(singularOf(path.name))} `;
    const entries = shape.members.size > 0 ? [] : items.map((item, at) => [label + (at + 1), item] as const);
    const map = Object.assign(this.object(shape, {}, path), Object.fromEntries(entries));
    const anyItem: Method = (key) =>
      (shape.item?.hasFields ? undefined : messageFor(path.name, String(key))) ?? items[0];
    return withHidden(map, { get: fieldsFirst(map, anyItem) });
  }

  private method(general: Shape, target: ModelPath): Method {
    const method = general.name;
    return (...args) => {
      const variant = typeof args[0] === 'string' ? general.variants.get(args[0]) : undefined;
      const result = variant ?? general;
      // The argument of `getParameter("email")` says more about the result than the method's name does.
      const name =
        variant && /^(?:get|find)/.test(method) ? variant.name : method.replace(/^(?:get|find)(?=[A-Z])/, '');
      return this.value(result, { ...inside(target, name), text: textOfCall(target, result, method, args) });
    };
  }
}

const isList = (shape: Shape): boolean =>
  shape.has('list') ||
  (!shape.hasFields &&
    !shape.has('string') &&
    (shape.has('collection') || (shape.has('sized') && !shape.has('printed'))));

/** The "no error" value for a name like `$error`, which would hide the page in `#if($error)…#else…`. Else undefined. */
function absenceOfError(shape: Shape, { name, text }: ModelPath): unknown {
  const isFlag = !shape.hasFields && !shape.has('printed', 'list');
  if (!isErrorName(name) || text !== undefined || shape.has('required') || (isFlag && shape.has('tested')))
    return undefined;
  if (shape.has('tested')) return null;
  if (shape.hasFields) return undefined;
  return isList(shape) ? [] : shape.has('sized') ? '' : shape.unwanted[0];
}

/** Whether to invent no value here, so that a recursive macro that walks a tree of data comes to an end. */
const endsRecursion = (shape: Shape): boolean =>
  shape.has('recursive') &&
  !shape.hasFields &&
  !shape.item &&
  !shape.has('printed', 'number', 'string', 'sized', 'collection');

/** Wraps an invented `get` so that it looks up fields first, as does Java's `Map.get`, which it hides. */
const fieldsFirst =
  (fields: Fields, get: Method): Method =>
  (...args) =>
    args.length === 1 && Object.hasOwn(fields, String(args[0])) ? fields[String(args[0])] : get(...args);

/** Adds the methods as non-enumerable properties, so that neither a loop nor the JSON shows them. */
function withHidden<T extends object>(target: T, methods: Fields): T {
  for (const [name, value] of Object.entries(methods))
    if (!Object.hasOwn(target, name)) Object.defineProperty(target, name, { value });
  return target;
}

/** For a list or a date that is asked for fields as well, such as a page of results with its `total`. */
function withFieldsOf<T extends object>(object: Fields, target: T): T {
  const names = Object.getOwnPropertyNames(object);
  return withHidden(target, Object.fromEntries(names.map((name) => [name, object[name]])));
}

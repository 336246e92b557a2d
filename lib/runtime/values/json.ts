/** A template's value as JSON that can stand in a script. */
import { types } from 'node:util';
import { checkLength, spendItems } from '../budget';
import { replaceEach, unicodeEscape } from '../text/replace';
import { andThen, mapInTurn } from '../waiting/coroutine';
import { wrapIfPromise, type MaybePending } from '../waiting/pending';
import { toApplication } from './boundary';
import { kindInUse } from './kinds';
import { textOf } from './stringify';

export function toJson(value: unknown): MaybePending<string> {
  const json = andThen(toApplication(value), (plain) => new JsonWriter().write(plain, ''));
  return andThen(json, (text) => replaceEach(text ?? 'null', /[&<>'\u2028\u2029]/g, unicodeEscape));
}

/** Reads a value in the order in which `JSON.stringify` would, which itself has no way to wait for a promise. */
class JsonWriter {
  private length = 0;
  private readonly enclosing: object[] = [];

  /** Undefined for a value that JSON leaves out, such as a function. */
  write(value: unknown, key: string | number): MaybePending<string | undefined> {
    spendItems(1);
    const toJSON: unknown = typeof value === 'string' ? undefined : (value as { toJSON?: unknown } | null)?.toJSON;
    if (typeof toJSON !== 'function') return this.writeItself(value);
    return andThen(wrapIfPromise(toJSON.call(value, String(key))), (replacement) => this.writeItself(replacement));
  }

  private writeItself(value: unknown): MaybePending<string | undefined> {
    if (typeof value === 'string') checkLength((this.length += value.length));
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? String(value) : `"${value}"`;
    if (typeof value === 'function') return undefined;
    if (Number.isFinite(value)) return `${value as number}`;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    if (this.enclosing.includes(value)) throw new TypeError('a circular structure cannot become JSON');
    this.enclosing.push(value);
    return andThen(this.writeMembers(value), (json) => (this.enclosing.pop(), json));
  }

  private writeMembers(value: object): MaybePending<string> {
    const kind = kindInUse(value);
    if (kind === 'list' || kind === 'set') {
      const items = mapInTurn([...(value as Iterable<unknown>)], (item, index) => this.write(item, index));
      return andThen(items, (all) => `[${all.map((json) => json ?? 'null').join()}]`);
    }
    if (kind === 'instance' && types.isBoxedPrimitive(value)) return JSON.stringify(value);
    if (kind !== 'map') return this.writeFields(value as Record<string, unknown>);
    const map = value as Map<unknown, unknown>;
    const items = [...map.values()];
    return andThen(mapInTurn([...map.keys()], textOf), (names) =>
      this.writeFields(Object.fromEntries(names.map((name, at) => [name ?? 'null', items[at]]))),
    );
  }

  private writeFields(object: Record<string, unknown>): MaybePending<string> {
    const names = Object.keys(object);
    const values = mapInTurn(names, (name) =>
      andThen(wrapIfPromise(object[name], object), (field) => this.write(field, name)),
    );
    return andThen(values, (all) => {
      let fields = '';
      all.forEach((json, at) => json && (fields += `${fields && ','}${JSON.stringify(names[at])}:${json}`));
      return `{${fields}}`;
    });
  }
}

/** A template's value as JSON that can stand in a script. */
import { types } from 'node:util';
import { checkLength, spendItems } from '../budget';
import { replaceEach, unicodeEscape } from '../text/replace';
import { andThen, mapInTurn } from '../waiting/coroutine';
import { admit, type Later } from '../waiting/pending';
import { toApplication } from './boundary';
import { kindInUse } from './kinds';
import { textOf } from './stringify';

export function toJson(value: unknown): Later<string> {
  const data = andThen(toApplication(value), (plain) => new JsonData().of(plain, ''));
  return andThen(data, (settled) =>
    replaceEach(JSON.stringify(settled) ?? 'null', /[&<>'\u2028\u2029]/g, unicodeEscape),
  );
}

/**
 * Copies a value into plain data, reading it in the order in which `JSON.stringify` would. That function cannot do the
 * reading itself, since it has no way to wait for a promise.
 */
class JsonData {
  private length = 0;
  private readonly enclosing = new Set<object>();

  of(value: unknown, key: string): Later<unknown> {
    spendItems(1);
    const toJSON: unknown = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
    if (typeof toJSON !== 'function') return this.copy(value);
    return andThen(admit(toJSON.call(value, key)), (replacement) => this.copy(replacement));
  }

  private copy(value: unknown): Later<unknown> {
    if (typeof value === 'string') checkLength((this.length += value.length));
    if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
    if (typeof value === 'function') return undefined;
    if (typeof value !== 'object' || value === null || types.isBoxedPrimitive(value)) return value;
    if (this.enclosing.has(value)) throw new TypeError('a circular structure cannot become JSON');
    this.enclosing.add(value);
    return andThen(this.copyMembers(value), (copy) => (this.enclosing.delete(value), copy));
  }

  private copyMembers(value: object): Later<unknown> {
    const kind = kindInUse(value);
    if (kind === 'list' || kind === 'set') {
      return mapInTurn([...(value as Iterable<unknown>)], (item, index) => this.of(item, String(index)));
    }
    if (kind !== 'map') return this.copyFields(value as Record<string, unknown>);
    const entries = mapInTurn([...(value as Map<unknown, unknown>)], ([key, item]) =>
      andThen(andThen(admit(key), textOf), (name) => [name ?? 'null', item] as const),
    );
    return andThen(entries, (named) => this.copyFields(Object.fromEntries(named)));
  }

  private copyFields(object: Record<string, unknown>): Later<unknown> {
    const names = Object.keys(object);
    const values = mapInTurn(names, (name) => andThen(admit(object[name], object), (field) => this.of(field, name)));
    return andThen(values, (all) => Object.fromEntries(names.map((name, at) => [name, all[at]])));
  }
}

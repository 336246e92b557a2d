/**
 * Wraps a value whose escaping is chosen later. A list prints as `[a, b]` in HTML but as JSON in a script, so it needs
 * both.
 */
import type { Place } from '../../errors';
import type { Text } from '../text/markup';
import { Datum, type Value } from '../text/pieces';
import { findMethod } from '../values/fields';
import { toJson } from '../values/json';
import { isIterable, kindOf } from '../values/kinds';
import { andThen, startCoroutine, wait } from '../waiting/coroutine';
import { type Coroutine, type MaybePending, withoutWaiting } from '../waiting/pending';
import type { Context } from './context';
import { probe } from './readings';

export const NOTHING = new Datum({ text: '', isNothing: true });

/**
 * `text` is what the value prints as. `isKept` says that it is written only later, so a list's JSON has to be made now.
 */
export function toDatum(value: unknown, text: Text, place: Place, isKept: boolean): MaybePending<Text> {
  const own = kindOf(value);
  const kind = own === 'runtime' && isIterable(value) ? 'list' : own;
  const isContainer = kind === 'list' || kind === 'set' || kind === 'map' || kind === 'record';
  if (!isContainer && typeof text !== 'string') return text;
  // An object with its own `toString` is that text in a script too, so that its fields are not given away.
  const isStructured =
    kind === 'date' || ((isContainer || kind === 'instance') && !findMethod(value as object, kind, 'toString'));
  if (!isStructured) return isKept ? new Datum({ text: text.toString(), place }) : text.toString();
  return withJson(value, text.toString(), place, isKept && kind !== 'instance');
}

function withJson(value: unknown, text: string, place: Place, isMadeNow: boolean): MaybePending<Datum> {
  if (isMadeNow) return andThen(startCoroutine(jsonNow(value)), (toJson) => new Datum({ text, place, toJson }));
  return new Datum({ text, place, makeJson: () => toJson(value), toJson: () => withoutWaiting(toJson(value)) });
}

/** A context cannot wait while it writes, so a value's JSON is made beforehand if that context will ask for it. */
export function readyFor(context: Context, value: Value): MaybePending<Value> {
  if (!value.makeJson || !writesJson(context)) return value;
  return andThen(value.makeJson(), (json) => ({ ...value, makeJson: undefined, toJson: () => json }));
}

const jsonContexts = new WeakMap<Context, boolean>();

/** Finds out by trying, so that the languages alone say where a value is written as JSON. */
function writesJson(context: Context): boolean {
  if (!jsonContexts.has(context)) {
    jsonContexts.set(context, false);
    probe(context, { text: '', toJson: () => (jsonContexts.set(context, true), '0') });
  }
  return jsonContexts.get(context) === true;
}

function* jsonNow(value: unknown): Coroutine<() => string> {
  try {
    const json = yield* wait(toJson(value));
    return () => json;
  } catch (thrown) {
    // That a value has no JSON matters only if it lands in a script.
    return () => {
      throw thrown;
    };
  }
}

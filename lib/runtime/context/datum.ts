/** A template's value as data that has not found its place yet. */
import type { Place } from '../../errors';
import { ambient } from '../ambient';
import type { Text } from '../text/markup';
import { Datum, type Value } from '../text/pieces';
import { findMethod } from '../values/fields';
import { toJson } from '../values/json';
import { isIterable, kindOf } from '../values/kinds';
import { Suspension } from '../values/pending';

export const NOTHING = new Datum({ text: '', isNothing: true });

/** `text` is what the value prints as. `isKept` says that it is written later, when a list may have changed. */
export function toDatum(value: unknown, text: Text, place: Place, isKept: boolean): Text {
  const kind = kindOf(value) === 'runtime' && isIterable(value) ? 'list' : kindOf(value);
  const isContainer = kind === 'list' || kind === 'set' || kind === 'map' || kind === 'record';
  if (!isContainer && typeof text !== 'string') return text;
  const datum: Value = { text: text.toString(), place };
  // An object that says how it prints keeps its fields to itself.
  const speaksForItself = (): boolean => findMethod(value as object, kind, 'toString') !== undefined;
  const isStructured = kind === 'date' || ((isContainer || kind === 'instance') && !speaksForItself());
  if (!isStructured) return new Datum(datum);
  return new Datum({ ...datum, toJson: isKept && kind !== 'instance' ? snapshot(value) : () => toJson(value) });
}

function snapshot(value: unknown): () => string {
  try {
    const json = toJson(value);
    return () => json;
  } catch (thrown) {
    if (thrown instanceof Suspension && ambient().waiting) throw thrown;
    // That a value has no JSON matters only if it lands in a script.
    return () => {
      throw thrown;
    };
  }
}

/** What is true in a condition. */
import type { Place } from '../../errors';
import { ambient } from '../ambient';
import type { Markup } from '../text/markup';
import { callWhenReady, andThen, isFalse } from '../waiting/coroutine';
import { wrapIfPromise, type MaybePending, Pending, Unawaited, unawaitedPromise } from '../waiting/pending';
import { findMethod } from './fields';
import { asNumber, kindInUse, RuntimeObject } from './kinds';
import { isMapEmpty, type JavaMap } from './maps';
import { compareNumbers } from './numbers';

/** The condition as written, for a warning if its value is a function. Null where no such warning is wanted. */
export type ConditionSite = { readonly place: Place; readonly spelling: string } | null;

/** Only false and null are false. */
export function isPresent(value: unknown, site: ConditionSite): boolean {
  if (typeof value === 'boolean') return value;
  if (value == null) return false;
  if (value instanceof Unawaited) throw unawaitedPromise();
  if (typeof value === 'function') warnOfFunction(site);
  return true;
}
isPresent.neverWaits = true;

/** Velocity 1.x also asks a value for its text, to see if that is null. For a block, that means running it. */
export function hasText(value: unknown, site: ConditionSite): MaybePending<boolean> {
  return typeof value === 'boolean' ? value : otherHasText(value, site);
}
hasText.takesPending = true;

function otherHasText(value: unknown, site: ConditionSite): MaybePending<boolean> {
  if (typeof value === 'string') return true;
  if (value instanceof Pending) return callWhenReady(hasText, value, site);
  return isPresent(value, site) && (!(value instanceof RuntimeObject) || value.hasText());
}

/** In Velocity 2.x, zero and whatever is empty are false too. */
export function isNotEmpty(value: unknown, site: ConditionSite): MaybePending<boolean> {
  return typeof value === 'boolean' ? value : otherIsNotEmpty(value, site);
}
isNotEmpty.takesPending = true;

function otherIsNotEmpty(value: unknown, site: ConditionSite): MaybePending<boolean> {
  if (typeof value === 'string' || Array.isArray(value)) return value.length > 0;
  if (typeof value === 'number') return value !== 0;
  if (value == null) return false;
  if (value instanceof Pending) return callWhenReady(isNotEmpty, value, site);
  switch (kindInUse(value)) {
    case 'string':
      return !(value as Markup).isEmpty();
    case 'number':
    case 'decimal':
      return compareNumbers(asNumber(value) ?? NaN, 0) !== 0;
    case 'list':
      return (value as unknown[]).length > 0;
    case 'set':
      return (value as Set<unknown>).size > 0;
    case 'map':
    case 'record':
      return !isMapEmpty(value as JavaMap);
    case 'runtime':
      return (value as RuntimeObject).invoke('isEmpty', []) !== true;
    case 'instance':
      return answersAsNotEmpty(value, site);
    default:
      return isPresent(value, site);
  }
}

/** The first of these methods that an object has decides. */
const DECIDING_METHODS = ['getAsBoolean', 'isEmpty', 'length', 'size', 'getAsString', 'getAsNumber'];

function answersAsNotEmpty(value: object, site: ConditionSite): MaybePending<boolean> {
  for (const name of DECIDING_METHODS) {
    const method = findMethod(value, 'instance', name);
    if (!method) continue;
    const isTrue = andThen(wrapIfPromise(method.call(value)), (answer) => isNotEmpty(answer, site));
    return name === 'isEmpty' ? andThen(isTrue, isFalse) : isTrue;
  }
  return true;
}

function warnOfFunction(site: ConditionSite): void {
  if (site) ambient().warn(`${site.spelling} is a function, which is always true; to call it, add ()`, site.place);
}

/** What is true in a condition. */
import type { Place } from '../../errors';
import { ambient } from '../ambient';
import { RuntimeObject } from './kinds';
import { Pending, unawaitedPromise } from './pending';

export interface ConditionSite {
  readonly place: Place;
  /** What is tested, as written. */
  readonly spelling: string;
}

/** Only false and null are false. */
export function isPresent(value: unknown, site: ConditionSite): boolean {
  if (typeof value === 'boolean') return value;
  if (value == null) return false;
  if (value instanceof Pending) throw unawaitedPromise(value);
  if (typeof value === 'function') warnOfFunction(site);
  return true;
}

/** Velocity 1.x also asks a value for its text, to see if that is null. For a block, that means running it. */
export function hasText(value: unknown, site: ConditionSite): boolean {
  return typeof value === 'boolean' ? value : otherHasText(value, site);
}

function otherHasText(value: unknown, site: ConditionSite): boolean {
  if (typeof value === 'string') return true;
  return isPresent(value, site) && (!(value instanceof RuntimeObject) || value.hasText());
}

function warnOfFunction({ spelling, place }: ConditionSite): void {
  ambient().warn(`${spelling} is a function, which is always true; to call it, add ()`, place);
}

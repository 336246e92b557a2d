/** Wrappers (markup, whole doubles, the engine's objects) never reach the application: it gets plain values. */
import type { Place } from '../../errors';
import { COST, spendItems } from '../budget';
import { Markup } from '../text/markup';
import { BigDecimal } from './big-decimal';
import { RuntimeObject } from './kinds';
import { type Container, isTemplateMade, type Ledger, ledgerOf } from './ledger';
import { exposeEntry } from './map-fields';
import { WholeDouble } from './numbers';
import { Pending } from './pending';

/** The value as application code gets it. A template's list or map is handed over itself, as in Java. */
export function toApplication(value: unknown, place?: Place): unknown {
  if (typeof value !== 'object') return value ?? null;
  if (value instanceof Markup) return value.toString();
  if (value instanceof WholeDouble) return value.valueOf();
  if (value instanceof BigDecimal) return value.toApplication();
  if (value instanceof Pending) return value.unwrap();
  if (value instanceof RuntimeObject) return toApplication(value.contents(), place);
  const ledger = ledgerOf(value);
  if (ledger && !ledger.isShared) share(value as Container, ledger, place);
  return value;
}

function share(container: Container, ledger: Ledger, place: Place | undefined): void {
  ledger.isShared = true;
  if (Array.isArray(container)) {
    // A range is frozen, and holds only plain numbers.
    if (Object.isFrozen(container)) return;
    container.forEach((item, index) => (container[index] = keepOriginal(ledger, index, item, place)));
    return;
  }
  for (const [key, item] of [...container]) {
    container.delete(key);
    const plainKey = toApplication(key, place);
    container.set(plainKey, keepOriginal(ledger, plainKey, item, place));
    exposeEntry(container, plainKey, place);
  }
}

function keepOriginal(ledger: Ledger, key: unknown, value: unknown, place?: Place): unknown {
  const plain = toApplication(value, place);
  if (Object.is(plain, value ?? null)) ledger.originals?.delete(key);
  else (ledger.originals ??= new Map()).set(key, { plain, value });
  return plain;
}

/** For a value on its way into a container that the application has not seen. */
export function asItem(value: unknown): unknown {
  if (value instanceof RuntimeObject) value.noteStored();
  return value ?? null;
}

export function spendOnItem(value: unknown): void {
  spendItems(isTemplateMade(value) ? COST.container : COST.listItem);
}

/** What `container` may hold for `value` under this index or key. */
export function storable(container: object, key: unknown, value: unknown): unknown {
  const ledger = ledgerOf(container);
  if (!ledger) return toApplication(value);
  return ledger.isShared ? keepOriginal(ledger, key, asItem(value)) : asItem(value);
}

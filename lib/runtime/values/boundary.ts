/** Wrappers (markup, whole doubles, the engine's objects) never reach the application: it gets plain values. */
import type { Place } from '../../errors';
import { COST, spendItems } from '../budget';
import { Markup } from '../text/markup';
import { andThen, mapInTurn, start, wait } from '../waiting/coroutine';
import { type Coroutine, type Later, Unawaited } from '../waiting/pending';
import { BigDecimal } from './big-decimal';
import { RuntimeObject } from './kinds';
import { type Container, isTemplateMade, type Ledger, ledgerOf } from './ledger';
import { exposeEntry } from './map-fields';
import { WholeDouble } from './numbers';

/**
 * The value as application code gets it. A template's list or map is handed over itself, as in Java. A block is run for
 * its text, which is why this may wait.
 */
export function toApplication(value: unknown, place?: Place): Later<unknown> {
  if (typeof value !== 'object') return value ?? null;
  if (value instanceof Markup) return value.toString();
  if (value instanceof WholeDouble) return value.valueOf();
  if (value instanceof BigDecimal) return value.toApplication();
  if (value instanceof Unawaited) return value.unwrap();
  if (value instanceof RuntimeObject) return andThen(value.contents(), (contents) => toApplication(contents, place));
  const ledger = ledgerOf(value);
  return ledger && !ledger.isShared ? start(share(value as Container, ledger, place)) : value;
}

export function allToApplication(values: readonly unknown[], place?: Place): Later<readonly unknown[]> {
  const arePlain = values.every((value) => typeof value !== 'object' && value !== undefined);
  return arePlain ? values : mapInTurn(values, (value) => toApplication(value, place));
}

function* share(container: Container, ledger: Ledger, place: Place | undefined): Coroutine<Container> {
  ledger.isShared = true;
  if (Array.isArray(container)) {
    // A range is frozen, and holds only plain numbers.
    if (Object.isFrozen(container)) return container;
    const items = yield* wait(mapInTurn(container, (item, index) => keepOriginal(ledger, index, item, place)));
    items.forEach((item, index) => (container[index] = item));
    return container;
  }
  for (const [key, item] of [...container]) {
    container.delete(key);
    const plainKey = yield* wait(toApplication(key, place));
    container.set(plainKey, yield* wait(keepOriginal(ledger, plainKey, item, place)));
    exposeEntry(container, plainKey, place);
  }
  return container;
}

function keepOriginal(ledger: Ledger, key: unknown, value: unknown, place?: Place): Later<unknown> {
  return andThen(toApplication(value, place), (plain) => {
    if (Object.is(plain, value ?? null)) ledger.originals?.delete(key);
    else (ledger.originals ??= new Map()).set(key, { plain, value });
    return plain;
  });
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
export function storable(container: object, key: unknown, value: unknown): Later<unknown> {
  const ledger = ledgerOf(container);
  if (!ledger) return toApplication(value);
  return ledger.isShared ? keepOriginal(ledger, key, asItem(value)) : asItem(value);
}

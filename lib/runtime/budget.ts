/** What the running render may still spend. */
import { limitFault } from '../errors';
import { type Ambient, ambient, type Limits } from './ambient';

export function spendSteps(count: number): void {
  const render = ambient();
  if ((render.stepsLeft -= count) < 0) runOutOfSteps();
}

/** `spendSteps(1)`, small enough for V8 to inline wherever it is called. */
export function spendStep(render: Ambient): void {
  if (--render.stepsLeft < 0) runOutOfSteps();
}
spendStep.neverWaits = true;

function runOutOfSteps(): never {
  throw outOfSteps('too many loop turns, calls and range items');
}

/** A low `steps` is meant for loops, and should not get in the way of ordinary lists. */
const MIN_ITEMS = 10_000;

export function itemsAllowedBy({ steps }: Limits): number {
  return steps > MIN_ITEMS ? steps : MIN_ITEMS;
}

/**
 * For work and memory that steps do not show: items added, copied or compared, digits computed, arguments rebuilt.
 * It has the same ceiling as steps but its own count, so that steps stay easy to predict.
 */
export function spendItems(count: number): void {
  if ((ambient().itemsLeft -= count) < 0) runOutOfItems();
}

/**
 * Counts one evaluation of a macro's argument. Passed by name, `"$a$a"` doubles the work at each macro that passes it
 * on.
 */
export function chargeArgument(value: unknown, render: Ambient): unknown {
  if (--render.itemsLeft < 0) runOutOfItems();
  return value;
}
chargeArgument.neverWaits = true;

function runOutOfItems(): never {
  throw outOfSteps('too much work on lists, maps, strings or numbers');
}

/** What it costs to keep something, in items of about 16 bytes. */
export const COST = { listItem: 1, stringPiece: 2, mapEntry: 4, container: 16 };

function outOfSteps(what: string): Error {
  return limitFault(what, 'steps', ambient().limits.steps);
}

export function checkLength(length: number): void {
  const { outputSize } = ambient().limits;
  if (length > outputSize) throw limitFault('the output or a string grew too long', 'outputSize', outputSize);
}

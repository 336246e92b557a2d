/**
 * What the running render may still spend. Rendering is synchronous, so one budget is current at a time,
 * and every list, string and number operation can charge it without having it passed down.
 */
import { limitFault } from '../errors';

export interface Limits {
  /** Bytes in one template or included file; characters in a `renderString` or `#evaluate` source. */
  readonly sourceSize: number;
  /** Depth of blocks and expressions, and of `#evaluate` within `#evaluate`. */
  readonly nesting: number;
  /** Loop turns, macro calls and range items in one render. */
  readonly steps: number;
  /** Characters in a page, or in any string made on the way. */
  readonly outputSize: number;
}

export const DEFAULT_LIMITS: Limits = {
  sourceSize: 8 * 1024 * 1024,
  nesting: 200,
  steps: 10_000_000,
  outputSize: 64 * 1024 * 1024,
};

class Budget {
  steps = 0;
  items = 0;
  constructor(readonly limits: Limits) {}
}

let current = new Budget(DEFAULT_LIMITS);

/** A render that a helper starts gets its own budget, and the outer one resumes afterwards. */
export function withBudget<T>(limits: Limits, run: () => T): T {
  const outer = current;
  current = new Budget(limits);
  try {
    return run();
  } finally {
    current = outer;
  }
}

export function spendSteps(count: number): void {
  if ((current.steps += count) > current.limits.steps) throw outOfSteps('too many loop turns, calls and range items');
}

/** A low `steps` is meant for loops, and should not get in the way of ordinary lists. */
const MIN_ITEMS = 10_000;

/**
 * For work and memory that steps do not show: items added, copied or compared, digits computed, arguments rebuilt.
 * It has the same ceiling as steps but its own count, so that steps stay easy to predict.
 */
export function spendItems(count: number): void {
  if ((current.items += count) > current.limits.steps && current.items > MIN_ITEMS) {
    throw outOfSteps('too much work on lists, maps, strings or numbers');
  }
}

/** What it costs to keep something, in items of about 16 bytes. */
export const COST = { listItem: 1, stringPiece: 2, mapEntry: 4, container: 16 };

function outOfSteps(what: string): Error {
  return limitFault(what, 'steps', current.limits.steps);
}

export function checkLength(length: number): void {
  const { outputSize } = current.limits;
  if (length > outputSize) throw limitFault('the output or a string grew too long', 'outputSize', outputSize);
}

/**
 * The running render, for code too far down to have it passed in: a list that grows has to check the limits, for
 * instance. Only one render runs at a time, since an asynchronous one steps aside while it waits.
 */
import type { Place } from '../errors';
import type { ToolRules } from './tool-rules';

export interface Limits {
  /** Bytes in one template or included file; characters in a `renderString` or `#evaluate` source. */
  readonly sourceSize: number;
  /** Depth of blocks and expressions, and of `#evaluate` within `#evaluate`. */
  readonly nesting: number;
  /** Loop turns, range items, and calls of macros, blocks, directives, `#parse` and `#evaluate`, in one render. */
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

const ESCAPINGS = ['html', 'context', 'none'] as const;

export type Escaping = (typeof ESCAPINGS)[number];

export function isEscaping(value: unknown): value is Escaping {
  return ESCAPINGS.includes(value as Escaping);
}

export interface ValueRules {
  /** Whether strings count as numbers for operators, and arguments are converted to fit Java's methods. */
  readonly convertsValues: boolean;
  /** Whether `$list.size` calls `size()`. */
  readonly methodsAreProperties: boolean;
  /** Absent outside a render. */
  readonly tools?: ToolRules;
}

/** What only an asynchronous render has. */
export interface Waiter {
  readonly signal?: AbortSignal | undefined;
  /** What the promise gave, if this render has awaited it already; otherwise undefined. */
  resultOf(promise: object): unknown;
  settle(promise: PromiseLike<unknown>): Promise<unknown>;
  /**
   * Gives the promises in a helper's result a handler, so that none ends the process by rejecting early. See
   * rejections.ts.
   */
  guardResult(value: unknown): void;
  /** The same for a variable's value. */
  guardVariable(value: unknown): void;
  /** The same for a value of which the page is likely to read every entry, so that none is skipped. */
  guardAllOf(value: unknown): void;
}

/** What a render has if the engine warns of slips. See slips/log.ts. */
export interface Slips {
  /** `explain` is called when the render has ended, and only once for each `site`. */
  suspect(site: object, place: Place, explain: () => string): void;
  printedAsWritten(spelling: string): void;
  /** `helper` is its name as a warning would give it: `t()`, or `#t` for a directive. */
  helperReturned(helper: string, place: Place, args: readonly unknown[], result: unknown): void;
}

/** The folders that a render's files come from, for tools that read files of their own. See loader/release.ts. */
export interface PinnedFolders {
  readonly isSuperseded: boolean;
  /** Where a path led before any deploy that has come since. */
  locate(path: string): string;
  /** Asks the disk whether there has been no deploy since. */
  isCurrent(): boolean;
}

export interface Ambient {
  readonly release?: PinnedFolders | undefined;
  readonly waiter: Waiter | undefined;
  /** Tells renders apart. */
  readonly serial: number;
  readonly limits: Limits;
  readonly behaviour: ValueRules;
  readonly escaping: Escaping;
  /** Whether to warn of what is probably a slip, though Java passes over it. */
  readonly isDevelopment: boolean;
  readonly slips: Slips | undefined;
  stepsLeft: number;
  itemsLeft: number;
  /** The sizes of large plain objects, until something may have changed one. */
  objectSizes: Map<object, number> | undefined;
  warn(message: string, place?: Place): void;
}

const DEFAULT_RULES: ValueRules = { convertsValues: false, methodsAreProperties: false };
const ignore = (): void => undefined;

/** For loading a page, which comes before its render and may have to wait. */
export function outsideRender(waiter?: Waiter): Ambient {
  return {
    serial: 0,
    waiter,
    limits: DEFAULT_LIMITS,
    behaviour: DEFAULT_RULES,
    escaping: 'html',
    isDevelopment: false,
    slips: undefined,
    stepsLeft: Infinity,
    itemsLeft: Infinity,
    objectSizes: undefined,
    warn: ignore,
  };
}

export const OUTSIDE_ANY_RENDER = outsideRender();

let current = OUTSIDE_ANY_RENDER;

export function ambient(): Ambient {
  return current;
}

/** Returns the previous render, to be put back afterwards, since a helper may start one render inside another. */
export function swapAmbient(next: Ambient): Ambient {
  const outer = current;
  current = next;
  return outer;
}

export function within<T>(render: Ambient, run: () => T): T {
  const outer = swapAmbient(render);
  try {
    return run();
  } finally {
    swapAmbient(outer);
  }
}

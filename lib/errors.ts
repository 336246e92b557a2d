export type ErrorCode = 'parse' | 'render' | 'not-found' | 'limit' | 'config';

/** What every function of this package throws. */
export class VelocityError extends Error {
  readonly code: ErrorCode;
  /** The template's name under its root, or the path of a properties file. */
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(
    code: ErrorCode,
    message: string,
    details: { file?: string; line?: number; column?: number; cause?: unknown } = {},
  ) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.file = details.file;
    this.line = details.line;
    this.column = details.column;
  }
}
VelocityError.prototype.name = 'VelocityError';

export interface Source {
  readonly name: string;
  readonly text: string;
}

export interface Place {
  readonly source: Source;
  readonly offset: number;
  /** In development, for a reference that is tested or has a default, so that a missing message is no mistake there. */
  readonly isOptional?: boolean;
}

/** A `#parse`, `#evaluate` or macro call, as an error lists it. */
export interface StackEntry extends Place {
  readonly label: string;
}

/**
 * An error on its way out. Code that finds a problem rarely knows where in a template it is, so a fault
 * collects its place and the calls around it as the stack unwinds, and becomes a VelocityError at the top.
 */
export class Fault extends Error {
  readonly calls: StackEntry[] = [];

  constructor(
    readonly code: ErrorCode,
    reason: string,
    public place?: Place,
    cause?: unknown,
  ) {
    super(reason, { cause });
  }
}

/** Reports what is probably a mistake, but need not stop anything. A warning about a property has its `key` too. */
export type Warn = (message: string, place?: Place, property?: { key: string; reason: string }) => void;

export function limitFault(what: string, option: string, limit: number, place?: Place): Fault {
  return new Fault('limit', `${what} (limits.${option} is ${limit})`, place);
}

export function messageOf(thrown: unknown): string {
  if (typeof thrown !== 'object' || thrown === null) return String(thrown);
  return 'message' in thrown && typeof thrown.message === 'string' ? thrown.message : 'an object was thrown';
}

export function toFault(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  const reason = messageOf(thrown);
  if (reason.includes('Maximum call stack size exceeded')) {
    return new Fault('limit', 'calls or data nest too deeply (see limits.nesting and velocimacro.max.depth)');
  }
  if (reason === 'Invalid string length') return new Fault('limit', 'a string grew too long (see limits.outputSize)');
  return new Fault('render', reason, undefined, thrown);
}

/** What `#break` and `#stop` throw passes through everything that catches errors. */
export abstract class Jump {}

/** Whether the engine threw it, so that it keeps its meaning when it passes through the application's code. */
export function isFromEngine(thrown: unknown): boolean {
  return thrown instanceof Fault || thrown instanceof Jump;
}

/** Says whose code threw, as in `#cache failed: …`. */
export function failureOf(subject: string, thrown: unknown, place?: Place): unknown {
  if (isFromEngine(thrown)) return thrown;
  const fault = toFault(thrown);
  return fault.code === 'limit' ? fault : new Fault('render', `${subject} failed: ${messageOf(thrown)}`, place, thrown);
}

export function methodFault(method: string, thrown: unknown): unknown {
  return failureOf(`${method}()`, thrown);
}

const faults = new WeakMap<object, Fault>();

/** The fault that became this error, if it had a place. */
export const faultBehind = (error: unknown): Fault | undefined => faults.get(error as object);

export function toVelocityError(thrown: unknown): VelocityError {
  const fault = toFault(thrown);
  const { code, message, place, calls, cause } = fault;
  if (!place) return new VelocityError(code, message, { cause });
  const location = locationOf(place);
  const text = [`${describe(location)}: ${message}`, '', excerpt(location), ...callChain(calls)].join('\n');
  const error = new VelocityError(code, text, { ...location, cause });
  faults.set(error, fault);
  return error;
}

/** For a function of the public API, which throws nothing but VelocityErrors. */
export function reportingErrors<T>(run: () => T): T {
  try {
    return run();
  } catch (thrown) {
    throw toVelocityError(thrown);
  }
}

/** `page.vm:12:5` */
export function describePlace(place: Place): string {
  return describe(locationOf(place));
}

export interface Location {
  file: string;
  line: number;
  column: number;
  lineText: string;
  previousLineText: string | undefined;
}

/** Where each line starts. A file may have thousands of findings, which must not each read it from the top. */
const lineStarts = new WeakMap<Source, number[]>();

/** The line that a place is on: its number, and the offsets at which it, the line before it and the next one start. */
export function lineAround({ source, offset }: Place): {
  line: number;
  start: number;
  previous?: number;
  next?: number;
} {
  const starts = lineStarts.get(source) ?? [
    0,
    ...Array.from(source.text.matchAll(/\r\n?|\n/g), (found) => found.index + found[0].length),
  ];
  lineStarts.set(source, starts);
  let [low, high] = [0, starts.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return { line: low + 1, start: starts[low] ?? 0, previous: starts[low - 1], next: starts[low + 1] };
}

export function locationOf(place: Place): Location {
  const { name: file, text } = place.source;
  const { line, start, previous, next } = lineAround(place);
  const lineBetween = (from: number, to: number | undefined): string =>
    text.slice(from, to === undefined ? undefined : to - (text.startsWith('\r\n', to - 2) ? 2 : 1));
  const previousLineText = previous === undefined ? undefined : lineBetween(previous, start);
  return { file, line, column: place.offset - start + 1, lineText: lineBetween(start, next), previousLineText };
}

function describe({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

const EXCERPT_WIDTH = 120;

export function excerpt({ line, column, lineText, previousLineText }: Location): string {
  const from = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const row = (label: number | string, text: string): string =>
    `  ${String(label).padStart(String(line).length)} | ${text}`.trimEnd();
  // Control characters would act on the terminal that shows the log.
  const visible = (text: string): string => text.slice(from, from + EXCERPT_WIDTH).replace(/(?!\t)\p{Cc}/gu, '·');
  const indent = lineText.slice(from, column - 1).replace(/[^\t]/g, ' ');
  const before = previousLineText === undefined ? [] : [row(line - 1, visible(previousLineText))];
  return [...before, row(line, visible(lineText)), row('', `${indent}^`)].join('\n');
}

const CALLS_SHOWN = 25;

function callChain(calls: readonly StackEntry[]): string[] {
  if (calls.length === 0) return [];
  const rows = calls.slice(0, CALLS_SHOWN).map((call) => `  in ${call.label} at ${describePlace(call)}`);
  return ['', ...rows, ...(calls.length > CALLS_SHOWN ? [`  and ${calls.length - CALLS_SHOWN} more calls`] : [])];
}

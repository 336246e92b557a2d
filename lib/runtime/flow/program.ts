/** The contracts between compiled code, the runtime and the engine around them. */
import type { Source } from '../../errors';
import type { Ambient } from '../ambient';
import type { Behaviour } from '../behaviour';
import type { Frame } from '../scope/frame';
import type { Signature } from '../scope/signature';
import type { Slots } from '../scope/slots';
import type { Output } from '../text/output';
import type { MaybePending } from '../waiting/pending';

/** Compiled statements: they append to `out` and return it. */
export type Code = (out: string, frame: RenderFrame) => MaybePending<string>;

export type RenderFrame = Frame<Render>;

/** Statements that are compiled when they first run: a template, a macro, or a part of a long one. */
export interface LazyCode {
  compiledFor(render: Render): Code;
}

export interface Template {
  readonly source: Source;
  readonly code: LazyCode;
  /** By name, in the order of their definitions. */
  readonly macros: ReadonlyMap<string, readonly Macro[]>;
  /** How many slots its last render as a page needed, so that it does not pay for the names of other templates. */
  slotsUsed: number;
}

export interface Macro {
  readonly template: Template;
  readonly parameterSlots: readonly number[];
  /** By position, for the parameters that have a default: a routine that sets the variable DEFAULT_VALUE to it. */
  readonly defaults: readonly (LazyCode | undefined)[];
  readonly code: LazyCode;
}

/** No template can spell this name. */
export const DEFAULT_VALUE = '<default>';

/** One version of each file. A name that leads to no file is a `not-found` fault. */
export interface Files {
  readonly behaviour: Behaviour;
  template(name: string, caller: Source): MaybePending<Template>;
  /** The same, but not counted as a use; undefined if it cannot be known yet. */
  peekTemplate(name: string, caller: Source): Template | undefined;
  text(name: string, caller: Source): MaybePending<string>;
  compile(source: Source): Template;
  libraryMacro(name: string): Macro | undefined;
  /** Counts a use of a file that was not asked for again. */
  countHit(): void;
}

/** The macros that a render has met. It never changes, so its identity says that a call will find what it found before. */
export interface Macros {
  including(template: Template): Macros;
  /** `home` is the file in which the call is written, and `file` the one that is running. */
  find(name: string, home: Template, file: Template | undefined): Macro | undefined;
}

/** The page, or a file or `#evaluate` that is running in it. */
export interface RunningFile {
  readonly template: Template;
  readonly outer: RunningFile | undefined;
  /** The page is at 1. */
  readonly depth: number;
}

export interface RunningCall {
  readonly signature: Signature;
  readonly outer: RunningCall | undefined;
  readonly depth: number;
}

/** The state of one render, which a page shares with its layout and with nothing else. */
export interface Render extends Ambient {
  readonly behaviour: Behaviour;
  /** The same for renders that can run the same code. */
  readonly mode: number;
  readonly files: Files;
  /** Whether it has given its page, or failed. */
  isOver: boolean;
  readonly slots: Slots;
  macros: Macros;
  output: Output;
  /** `out` has to be settled once it is longer than this. */
  readonly chunkLength: number;
  running: RunningFile | undefined;
  /** The innermost macro call that passes by value. Such calls need no frames of their own. */
  call: RunningCall | undefined;
  /** The innermost running file, where the settings let it decide what a call finds. */
  macroFile: Template | undefined;
  /**
   * Where there may be code that reads variables when a value is used: a block, an argument with directives, or a helper
   * that a directive has lent its `variables`.
   */
  deferredCode: 'nowhere' | 'in-variables' | 'anywhere';
  /** What `#set` last gave `$layout`, as opposed to what the model or a loop did. */
  askedLayout: unknown;
}

/** The name of a source that `#evaluate` runs. */
export const EVALUATED = '<#evaluate>';

/** The contracts between compiled code, the runtime and the engine around them. */
import type { Call, Source } from '../../errors';
import type { Body } from '../../syntax/ast';
import type { Limits } from '../budget';
import type { Output } from '../text/output';
import type { Variable } from '../scope/variables';

/** The settings that change what a template does. */
export interface Behaviour {
  readonly counterName: string;
  readonly counterStart: number;
  readonly hasNextName: string;
  readonly maxLoops: number;
  readonly skipInvalidLoops: boolean;
  readonly maxParseDepth: number;
  readonly maxMacroDepth: number;
  readonly maxDefineDepth: number;
  readonly allowInlineMacros: boolean;
  readonly inlineMacrosReplace: boolean;
  readonly inlineMacrosAreLocal: boolean;
  readonly macroVariablesAreLocal: boolean;
  readonly strictMacroArguments: boolean;
  readonly bodyName: string;
  readonly strictReferences: boolean;
  readonly strictEscapes: boolean;
  readonly strictMath: boolean;
  readonly interpolateStrings: boolean;
  readonly allowNullAssignment: boolean;
  readonly conditionsCheckText: boolean;
  readonly includeErrorStart: string;
  readonly includeErrorEnd: string;
  /** Which of `$foreach`, `$macro`, `$template` and the like exist. */
  readonly scopeControls: ReadonlySet<string>;
  readonly limits: Limits;
}

interface Runnable {
  /** For inlining it, and for `check`. */
  readonly body: Body;
  /** Takes the serial number of the render that asks. */
  routineFor(render: number): Routine;
}

export interface Template extends Runnable {
  readonly source: Source;
  /** By name, in the order of their definitions. */
  readonly macros: ReadonlyMap<string, readonly Macro[]>;
}

export interface Macro extends Runnable {
  readonly template: Template;
  readonly parameters: readonly string[];
}

/** The compiled body of a template or a macro. */
export interface Routine {
  readonly run: Statements;
  /** The variables it names; a macro's parameters come first. */
  readonly variableNames: readonly string[];
}

/** Other files, as one render sees them. A name that leads to no file is a `not-found` fault. */
export interface Templates {
  template(name: string, caller: Source): Template;
  text(name: string, caller: Source): string;
  compile(source: Source): Template;
  libraryMacro(name: string): Macro | undefined;
  warn(message: string): void;
}

/** A routine tied to the variables of one render. */
export interface Linked {
  readonly routine: Routine;
  readonly variables: readonly Variable[];
  /** The macro behind each of its call sites, once found. */
  readonly callees: (Callee | undefined)[];
}

export interface Callee extends Linked {
  readonly parameters: readonly Variable[];
}

/** Compiled statements: they append to `out` and return it. */
export type Statements = (out: string, context: Context, linked: Linked) => string;

/** A compiled macro argument. */
export type Thunk = (context: Context, linked: Linked) => unknown;

export interface CallSite extends Call {
  readonly name: string;
  /** Its slot in `Linked.callees`. */
  readonly slot: number;
  readonly template: Template;
  readonly args: readonly ArgumentSite[];
  readonly bareWord: string | undefined;
  readonly parenthesized: boolean;
  readonly spelling: string;
}

export interface ArgumentSite {
  readonly spelling: string;
  /** Numbers and booleans are passed by value, and all else by name. */
  readonly byName: boolean;
}

/** The variables as seen from one place: the page, or the inside of a macro call. */
export interface Context {
  readonly render: RenderState;
  readonly macroDepth: number;
  get(variable: Variable): unknown;
  set(variable: Variable, value: unknown): void;
  remove(variable: Variable): void;
  isDefined(variable: Variable): boolean;
  /** While a loop is at a null item, its variable reads as null whatever is set. */
  mask(variable: Variable, masked: boolean): void;
  /** How the caller wrote the argument for the parameter `name`. */
  argumentSpelling(name: string): string | undefined;
}

export interface RenderState {
  readonly behaviour: Behaviour;
  readonly templates: Templates;
  /** The page and the files and `#evaluate`s that are running in it, outermost first. */
  readonly running: Template[];
  /** Tells renders apart. */
  readonly serial: number;
  output: Output;
  hasBlocks: boolean;
  variable(name: string): Variable;
  link(routine: Routine): Linked;
  defineMacros(template: Template): void;
  findMacro(name: string, home: Template): Macro | undefined;
}

/** The name of a source that `#evaluate` runs. */
export const EVALUATED = '<#evaluate>';

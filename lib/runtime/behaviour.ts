import type { Limits } from './ambient';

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
  readonly hasLoopControl: boolean;
  /** Which of `$macro`, `$template` and the like exist. */
  readonly scopeControls: ReadonlySet<string>;
  readonly limits: Limits;
}

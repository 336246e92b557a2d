import type { Render, LazyCode } from '../../runtime/flow/program';
import type { CodePlace } from '../../runtime/flow/unwind';
import { type Statements, constant, FRAME, type Statement } from '../tree';

export interface Compilation {
  /** The render that wants the code. What it links to now is what later ones are expected to link to. */
  readonly render: Render;
  treeOf(code: LazyCode): Statements;
  /** Whether a region may be any run of statements, or only one loop or call. */
  readonly extent: 'wide' | 'narrow';
  /** A statement that runs these, for when a guard does not hold. They are compiled only then, more cautiously. */
  fallback(body: Statements): Statement;
  /** Has the routine optimised again, for other macros or files. */
  readonly onStale: () => void;
}

/** It changes how fast a tree runs, and never what it does. */
export type Pass = (body: Statements, compilation: Compilation) => Statements;

export function runLazyCode(code: LazyCode, place: CodePlace): Statement {
  return { kind: 'write', helper: 'run', operands: [FRAME, constant(code)], place };
}

import type { LazyCode, Render } from '../../runtime/flow/program';
import type { CodePlace } from '../../runtime/flow/unwind';
import { constant, FRAME, type Statement, type Statements } from '../tree';

/** What a pass may know beside the tree. */
export interface Compilation {
  /** The render that asks for the code. Later renders are expected to find the same macros and files as this one. */
  readonly render: Render;
  treeOf(code: LazyCode): Statements;
  /** Whether a fast path may be any run of statements, or only one loop or call. */
  readonly extent: 'wide' | 'narrow';
  /** A statement that runs `body` when a guard fails. It is compiled only then, at the next lower level. */
  fallback(body: Statements): Statement;
  /** For a guard that finds other macros or files: has the code optimised again. */
  readonly onStale: () => void;
}

/** A pass changes how fast a tree runs, and never what it does. */
export type Pass = (body: Statements, compilation: Compilation) => Statements;

export function runLazyCode(code: LazyCode, place: CodePlace): Statement {
  return { kind: 'write', helper: 'run', operands: [FRAME, constant(code)], place };
}

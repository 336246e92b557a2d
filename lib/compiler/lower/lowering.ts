import type { Source } from '../../errors';
import type { Behaviour } from '../../runtime/behaviour';
import type { Template } from '../../runtime/flow/program';
import type { CodePlace } from '../../runtime/flow/unwind';
import type { Slots } from '../../runtime/scope/slots';
import type * as ast from '../../syntax/ast';
import type { Statements, Expression } from '../tree';

/** Statements and values nest in each other and their modules do not: they reach each other through this. */
export interface Lowering {
  readonly behaviour: Behaviour;
  readonly slots: Slots;
  readonly template: Template;
  readonly source: Source;
  at(offset: number): CodePlace;
  body(body: ast.Body): Statements;
  /** `place` is that of the nearest thing around it that has one. */
  value(node: ast.Expression, place: CodePlace): Expression;
}

import type { Source } from '../../errors';
import type { Behaviour } from '../../runtime/behaviour';
import type { Template } from '../../runtime/flow/program';
import type { CodePlace } from '../../runtime/flow/unwind';
import type { Slots } from '../../runtime/scope/slots';
import type * as ast from '../../syntax/ast';
import type { Expression, Statements } from '../tree';
import type { VariableUses } from './variable-uses';

/** The state of lowering one template. Statements and values reach each other through it, to avoid an import cycle. */
export interface Lowering {
  readonly behaviour: Behaviour;
  readonly slots: Slots;
  readonly template: Template;
  readonly source: Source;
  readonly syntax: ast.Template;
  /** Present if the code is to report slips. */
  readonly uses: VariableUses | undefined;
  at(offset: number): CodePlace;
  body(body: ast.Body): Statements;
  /** `place` is where errors are reported for a value that is no reference or operator, such as a list. */
  value(node: ast.Expression, place: CodePlace): Expression;
}

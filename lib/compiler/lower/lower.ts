import type { Behaviour } from '../../runtime/behaviour';
import type { Template } from '../../runtime/flow/program';
import type { Slots } from '../../runtime/scope/slots';
import type * as ast from '../../syntax/ast';
import { flatMapBody } from '../walk';
import type { Lowering } from './lowering';
import { lowerValue } from './expressions';
import { lowerStatement } from './statements';
import type { VariableUses } from './variable-uses';

export function loweringOf(
  template: Template,
  syntax: ast.Template,
  behaviour: Behaviour,
  slots: Slots,
  uses?: VariableUses,
): Lowering {
  const { source } = template;
  const lowering: Lowering = {
    behaviour,
    slots,
    template,
    source,
    syntax,
    uses,
    at: (offset) => ({ source, offset }),
    body: (body) => flatMapBody(body, (node) => lowerStatement(lowering, node)),
    value: (node, place) => lowerValue(lowering, node, place),
  };
  return lowering;
}

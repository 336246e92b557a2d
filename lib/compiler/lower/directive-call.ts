import type { DirectiveSite } from '../../runtime/flow/directive';
import type { BlockOrLine } from '../../runtime/directives';
import type * as ast from '../../syntax/ast';
import { constant, type Expression, FRAME, type Statement } from '../tree';
import type { Lowering } from './lowering';

export function lowerDirectiveCall(lowering: Lowering, node: ast.MacroCall, directive: BlockOrLine): Statement {
  const { name, offset, spelling } = node;
  const place = lowering.at(offset);
  const print = { place, spelling, quiet: true, slot: undefined, argument: undefined, backslashes: 0, prefix: '' };
  const site: DirectiveSite = { name, directive, print };
  const items = node.args.map(({ value }) =>
    value.kind === 'word' ? constant(value.text) : lowering.value(value, place),
  );
  const [head] = node.clauses;
  const body: Expression = head.body ? { kind: 'code', body: lowering.body(head.body) } : constant(null);
  return {
    kind: 'write',
    helper: 'callDirective',
    operands: [FRAME, constant(site), { kind: 'array', items }, body],
    place: { ...place, call: { ...place, label: `#${name}` } },
  };
}

/** Lowers `#name(…)`, which calls a macro or one of the application's directives. */
import type { StackEntry } from '../../errors';
import type { BlockOrLine } from '../../runtime/directives';
import type { DirectiveSite } from '../../runtime/flow/directive';
import type { CallSite } from '../../runtime/flow/macro-call';
import type * as ast from '../../syntax/ast';
import { constant, type Expression, FRAME, isLiteral, operation, RENDER, type Statement } from '../tree';
import { slotsReadBy, someNode } from '../walk';
import type { Lowering } from './lowering';

export function lowerMacroCall(lowering: Lowering, node: ast.MacroCall): Statement {
  const { name, offset, parenthesized, spelling } = node;
  const [{ body }] = node.clauses;
  const { source, template, slots, behaviour } = lowering;
  const call: StackEntry = { label: `#${body ? '@' : ''}${name}`, source, offset };
  const args = node.args.map((argument) => lowerArgument(lowering, argument));
  const site: CallSite = {
    call,
    name,
    home: template,
    args: node.args.map(({ spelling, value }) => ({ spelling, isScalar: isScalar(value) })),
    reads: slotsReadBy(args),
    defersCode: someNode(args, ({ kind }) => kind === 'code'),
    bareWord: node.args.find(({ value }) => value.kind === 'word')?.spelling,
    parenthesized,
    spelling,
    bodySlot: slots.of(behaviour.bodyName),
    passesBody: body !== undefined || !behaviour.passesByName,
    resolved: undefined,
  };
  return { kind: 'call', site, args, body: body && lowering.body(body), place: { source, offset, call } };
}

function isScalar({ kind }: ast.Expression): boolean {
  return kind === 'integer' || kind === 'decimal' || kind === 'boolean';
}

/** An argument that computes something counts towards the limits at each use. See `chargeArgument`. */
function lowerArgument(lowering: Lowering, { value, offset }: ast.Argument): Expression {
  const place = lowering.at(offset);
  const lowered = lowering.value(value, place);
  const isPath = value.kind === 'reference' && value.members.every(({ kind }) => kind === 'property');
  return isPath || isLiteral(lowered) ? lowered : operation('chargeArgument', place, lowered, RENDER);
}

export function lowerMacroEscape(lowering: Lowering, { name, ifMacro, otherwise }: ast.MacroEscape): Statement {
  const test = operation('isForeignMacro', lowering.at(0), FRAME, constant(name), constant(lowering.template));
  return {
    kind: 'if',
    branches: [{ test, body: [{ kind: 'text', text: ifMacro }] }],
    otherwise: [{ kind: 'text', text: otherwise }],
  };
}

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

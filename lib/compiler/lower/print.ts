import type { PrintSite } from '../../runtime/flow/print';
import type * as ast from '../../syntax/ast';
import { type Statements, constant, type Expression, FRAME, operation, type Statement } from '../tree';
import type { Lowering } from './lowering';
import { lowerMembers, lowerReference } from './references';

export function lowerPrint(lowering: Lowering, node: ast.Print, given?: Expression): Statements {
  const { reference, backslashes, prefix } = node;
  const { name, spelling, quiet, offset } = reference;
  const place = lowering.at(offset);
  const slot = spelling === `$${name}` ? lowering.slots.of(name) : undefined;
  const site: PrintSite = { place, spelling, quiet, slot, argument: undefined, backslashes, prefix };
  const isEscaped = backslashes % 2 === 1 && lowering.behaviour.strictEscapes;
  const value = given ?? (isEscaped ? constant(true) : lowerReference(lowering, reference));
  if (backslashes > 0) {
    return [{ kind: 'write', helper: 'printAfterBackslashes', operands: [value, FRAME, constant(site)], place }];
  }
  const print: Statement = { kind: 'print', value, site, place };
  return prefix ? [{ kind: 'text', text: prefix }, print] : [print];
}

/** A fork is a reference that can be read in two ways, between which its value decides. See syntax/fork.ts. */
export function lowerFork(lowering: Lowering, { short, long, afterShort, afterLong }: ast.Fork): Statement {
  const place = lowering.at(short.reference.offset);
  const local = { hint: short.reference.name };
  const head: Expression = { kind: 'local', local };
  const rest = long.reference.members.slice(short.reference.members.length);
  const test = operation(rest[0]?.kind === 'invocation' ? 'isFunction' : 'mayHaveUnderscoreMember', place, head);
  const whole = lowerMembers(lowering, long.reference, head, rest, place);
  const choice: Statement = {
    kind: 'if',
    branches: [{ test, body: [...lowerPrint(lowering, long, whole), ...lowering.body(afterLong)] }],
    otherwise: [...lowerPrint(lowering, short, head), ...lowering.body(afterShort)],
  };
  return { kind: 'let', local, value: lowerReference(lowering, short.reference), body: [choice] };
}

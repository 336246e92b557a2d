import type { CodePlace } from '../../runtime/flow/unwind';
import { PropertyName } from '../../runtime/members/names';
import type * as ast from '../../syntax/ast';
import { chain, constant, type Expression, FRAME, operation, PREVIOUS, type Statement } from '../tree';
import type { Lowering } from './lowering';
import { checkedIfStrict, lowerReference, unlessNull } from './references';

/** The value is evaluated before the target, and unless the settings say otherwise a null is not assigned. */
export function lowerAssignment(lowering: Lowering, { target, value, offset }: ast.Assignment): Statement {
  const { allowNullAssignment, strictReferences } = lowering.behaviour;
  const skipsNull = !allowNullAssignment && !strictReferences;
  const place = lowering.at(offset);
  const evaluated = lowering.value(value, place);
  const member = target.members.at(-1);
  if (!member) return setVariable(lowering, target.name, evaluated, { skipsNull, place });
  const local = { hint: 'value' };
  const store: Statement = { kind: 'effect', value: lowerStore(lowering, target, member, { kind: 'local', local }) };
  const test: Expression = { kind: 'not', operand: { kind: 'is-null', operand: { kind: 'local', local } } };
  const body: Statement = skipsNull ? { kind: 'if', branches: [{ test, body: [store] }], otherwise: [] } : store;
  return { kind: 'let', local, value: evaluated, body: [body] };
}

/** For `#set` and `#define`. Setting `$layout` also chooses the page's layout. */
export function setVariable(
  { slots }: Lowering,
  name: string,
  given: Expression,
  { skipsNull, place }: { readonly skipsNull: boolean; readonly place: CodePlace },
): Statement {
  const value = name === 'layout' ? operation('askForLayout', place, FRAME, given) : given;
  return { kind: 'set', slot: slots.of(name), value, skipsNull, place };
}

function lowerStore(lowering: Lowering, target: ast.Reference, member: ast.Member, value: Expression): Expression {
  const place = lowering.at(target.offset);
  const owner = lowerReference(lowering, { ...target, members: target.members.slice(0, -1) });
  const key =
    member.kind === 'index'
      ? lowering.value(member.index, place)
      : constant(new PropertyName('name' in member ? member.name : target.name, place));
  const write = operation(member.kind === 'index' ? 'writeIndex' : 'writeProperty', place, PREVIOUS, key, value);
  return chain(owner, [unlessNull(checkedIfStrict(lowering, write, member, place))]);
}

import type { Assignment, Member, Reference } from '../syntax/ast';
import { compileValue } from './expressions';
import type { FunctionBuilder } from './function-builder';
import { refuse } from './inlining';
import { quote } from './quote';
import { describeMember } from './references';

/** The value is evaluated before the target, and unless the settings say otherwise a null is not assigned. */
export function compileAssignment(builder: FunctionBuilder, { target, value, offset }: Assignment): string {
  const { routine } = builder;
  const { allowNullAssignment, strictReferences } = routine.behaviour;
  if (target.members.length === 0 && builder.inlining?.resolve(target.name))
    refuse('it sets a parameter or a loop variable');
  const evaluated = compileValue(builder, value);
  return builder.withName('t', (result) => {
    const member = target.members.at(-1);
    const store = member
      ? compileStore(builder, { ...target, members: target.members.slice(0, -1) }, member, result)
      : `${routine.call('assign', 'f', routine.variable(target.name), result)};`;
    const guard = allowNullAssignment || strictReferences ? '' : `if(${result}!=null)`;
    return `${builder.at(offset)};${result}=${evaluated};${guard}{${store}}`;
  });
}

function compileStore(builder: FunctionBuilder, owner: Reference, member: Member, value: string): string {
  const { routine } = builder;
  const evaluated = compileValue(builder, owner);
  return builder.withName('t', (target) => {
    const write =
      member.kind === 'index'
        ? routine.call('writeIndex', target, builder.thenAt(compileValue(builder, member.index), owner.offset), value)
        : routine.call('writeProperty', target, routine.member(member.name), value);
    const checked = routine.behaviour.strictReferences
      ? routine.call('requireMember', target, `${write}||undefined`, quote(describeMember(member)))
      : write;
    return `if((${target}=${evaluated})!=null)${checked};`;
  });
}

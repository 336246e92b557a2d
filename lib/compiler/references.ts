import { inlineRead, isReadableInline } from '../runtime/values/fields';
import type { Expression, Member, Reference } from '../syntax/ast';
import type { FunctionBuilder } from './function-builder';
import { type Binding, type LocalLoop, refuse } from './inlining';
import { quote } from './quote';

export type ValueCompiler = (builder: FunctionBuilder, node: Expression) => string;

/** A sequence and not nested calls, so that a long chain does not make deep code. */
export function compileChain<Link>(
  builder: FunctionBuilder,
  start: string,
  links: readonly Link[],
  compileLink: (previous: string, link: Link) => string,
): string {
  if (links.length === 0) return start;
  return builder.withName('t', (value) => {
    const steps = [start, ...links.map((link) => compileLink(value, link))];
    const assignments = steps.slice(0, -1).map((code) => `${value}=${code},`);
    return `(${assignments.join('')}${steps.at(-1)})`;
  });
}

/** With strict references, only a condition may ask for a variable that does not exist. */
export function compileReference(
  builder: FunctionBuilder,
  node: Reference,
  compileValue: ValueCompiler,
  mayBeUndefined = false,
): string {
  const { routine, inlining } = builder;
  const { strictReferences } = routine.behaviour;
  const { name, offset } = node;
  inlining?.grow();
  const binding = inlining?.resolve(name);
  const members = binding?.kind === 'scope' ? node.members.slice(1) : node.members;
  const read = binding
    ? readBinding(builder, binding, node, compileValue)
    : readVariable(builder, name, strictReferences && !mayBeUndefined);
  // An argument marks places of its own.
  const root = binding?.kind === 'argument' ? builder.thenAt(read, offset) : `(${builder.at(offset)},${read})`;
  return compileChain(builder, root, members, (target, member) => {
    const value = compileMember(builder, target, member, offset, compileValue);
    return strictReferences ? routine.call('requireMember', target, value, quote(describeMember(member))) : value;
  });
}

function readVariable({ routine, inlining }: FunctionBuilder, name: string, mustExist: boolean): string {
  const variable = routine.variable(name);
  // A shortcut runs only if no frame holds any of its variables.
  if (inlining) return `${variable}.value??${variable}.load()`;
  return mustExist ? routine.call('getDefined', 'f', variable) : `f.get(${variable})`;
}

function readBinding(
  builder: FunctionBuilder,
  binding: Binding,
  { members }: Reference,
  compileValue: ValueCompiler,
): string {
  const { routine, inlining } = builder;
  switch (binding.kind) {
    case 'argument':
      return inlining?.inFrame(binding.caller, () => compileValue(builder, binding.argument.value)) ?? '';
    case 'item':
      return binding.loop.item;
    case 'counter':
      return `${binding.loop.index}+${routine.constant(routine.behaviour.counterStart)}`;
    case 'hasNext':
      return binding.loop.hasNext;
    case 'scope':
      return readLoopState(binding.loop, members[0]) ?? refuse('$foreach is needed as an object');
  }
}

/** Loop state: `$foreach.index` and its kin are read from the loop's locals, and no `$foreach` is built. */
function readLoopState({ index, hasNext }: LocalLoop, member: Member | undefined): string | undefined {
  if (!member || member.kind === 'index' || (member.kind === 'method' && member.args.length > 0)) return undefined;
  switch (member.kind === 'method' ? `${member.name}()` : member.name) {
    case 'index':
      return index;
    case 'count':
      return `${index}+1`;
    case 'first':
      return `${index}===0`;
    case 'last':
      return `!${hasNext}`;
    case 'hasNext':
    case 'hasNext()':
      return hasNext;
    default:
      return undefined;
  }
}

function compileMember(
  builder: FunctionBuilder,
  target: string,
  member: Member,
  offset: number,
  compileValue: ValueCompiler,
): string {
  const { routine } = builder;
  if (member.kind === 'property') return compileProperty(builder, target, member.name);
  const values = (member.kind === 'index' ? [member.index] : member.args).map((value) => compileValue(builder, value));
  const call =
    member.kind === 'index'
      ? routine.call('readIndex', target, builder.thenAt(values.join(), offset))
      : routine.call('callMethod', target, routine.member(member.name), builder.thenAt(`[${values.join()}]`, offset));
  // The arguments of a call on null are not evaluated.
  return `${target}==null?undefined:${call}`;
}

/** Inline read: each site gets an inline cache of its own, where one shared function would see every shape. */
function compileProperty(builder: FunctionBuilder, target: string, name: string): string {
  const { routine, inlining } = builder;
  const member = routine.member(name);
  if (routine.tier === 'cold' || !isReadableInline(name)) return routine.call('readProperty', target, member);
  const read = `${target}?.[${quote(name)}]`;
  // Outside shortcuts the test stays a call, since V8 does not optimise a function that is too large.
  if (!inlining) return routine.call('confirmProperty', target, read, member);
  return builder.withName('t', (field) =>
    inlineRead(target, read, field, routine.call('confirmProperty', target, field, member)),
  );
}

export function describeMember(member: Member): string {
  if (member.kind === 'index') return 'index of this type';
  return member.kind === 'property' ? `property ${member.name}` : `method ${member.name}() for these arguments`;
}

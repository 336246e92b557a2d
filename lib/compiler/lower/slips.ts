/** In development, each step of a reference reports to runtime/slips/. Production's code has none of this. */
import type { CodePlace } from '../../runtime/flow/unwind';
import { MethodName } from '../../runtime/members/names';
import type { StepSite } from '../../runtime/slips/miss';
import type { Expression as Argument, Member, Reference } from '../../syntax/ast';
import { argumentsOf } from '../../syntax/walk';
import { constant, type Expression, FRAME, operation, PREVIOUS, RENDER, type Variable } from '../tree';
import type { Lowering } from './lowering';

export function placeOf(lowering: Lowering, reference: Reference): CodePlace {
  const { uses } = lowering;
  const place = lowering.at(reference.offset);
  return uses && (reference.alternative || uses.tested.has(reference)) ? { ...place, isOptional: true } : place;
}

export function notedVariable({ uses }: Lowering, reference: Reference, variable: Variable): Expression {
  if (!uses) return variable;
  const { name } = reference;
  const { place, slot } = variable;
  const step: StepSite = {
    place,
    reference,
    path: `$${name}`,
    key: name,
    args: [],
    isVariable: true,
    isLoopedOver: uses.loopedOver.has(reference) && reference.members.length === 0,
    isIntended: uses.intended.has(name),
    respell: (other) => `$${other}`,
  };
  return operation('noteVariable', place, variable, FRAME, constant(slot), constant(step));
}

export function notedMember(
  { uses }: Lowering,
  reference: Reference,
  member: Member,
  value: Expression,
  place: CodePlace,
): Expression {
  if (!uses) return value;
  const owner = pathBefore(reference, member);
  const step: StepSite = {
    place,
    reference,
    path: owner + spell(member),
    key: keyOf(member),
    args: argumentsOf(member).flatMap((node) => (node.kind === 'reference' ? node.spelling : [])),
    isVariable: false,
    isLoopedOver: uses.loopedOver.has(reference) && member === reference.members.at(-1),
    isIntended: false,
    respell: (other) => (quotedKeyOf(member) === undefined ? `${owner}.${other}` : `${owner}["${other}"]`),
  };
  return operation('noteMember', place, PREVIOUS, value, RENDER, constant(step));
}

/** `$user.address`, for the member `city` of `$user.address.city`. Of a long path, only the end is spelt out. */
export function pathBefore({ name, members }: Reference, member: Member): string {
  const end = members.indexOf(member);
  const start = Math.max(0, end - MAX_SPELT);
  return `$${name}${start > 0 ? '…' : ''}${members.slice(start, end).map(spell).join('')}`;
}

const MAX_SPELT = 8;

function spell(member: Member): string {
  const args = argumentsOf(member).map(spellArgument).join(', ');
  if (member.kind === 'property') return `.${member.name}`;
  if (member.kind === 'index') return `[${args}]`;
  return member.kind === 'method' ? `.${member.name}(${args})` : `(${args})`;
}

function spellArgument(node: Argument): string {
  if (node.kind === 'string') return JSON.stringify(node.text);
  return node.kind === 'reference' ? node.spelling : node.kind === 'integer' ? node.digits : '…';
}

/** `name`, for `.name`, `.getName()`, `.get("name")` and `["name"]`. */
function keyOf(member: Member): string | undefined {
  if (member.kind === 'property') return member.name;
  const isGetter = member.kind === 'method' && member.args.length === 0;
  return isGetter ? new MethodName(member.name).accessor?.fields[0] : quotedKeyOf(member);
}

function quotedKeyOf(member: Member): string | undefined {
  const isGet = member.kind === 'method' && member.name === 'get' && member.args.length === 1;
  const key = isGet ? member.args[0] : member.kind === 'index' ? member.index : undefined;
  return key?.kind === 'string' ? key.text : undefined;
}

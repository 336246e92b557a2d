import { MemberName } from '../runtime/members/member-name';
import type { PathSite } from '../runtime/flow/print';
import type { Print, Reference } from '../syntax/ast';
import { compileValue } from './expressions';
import type { FunctionBuilder } from './function-builder';
import { isSimpleString, printSite } from './print-site';

export function compilePrint(builder: FunctionBuilder, node: Print): string {
  const { routine } = builder;
  const { reference, backslashes, prefix } = node;
  if (backslashes > 0) {
    const isDisarmed = backslashes % 2 === 1 && routine.behaviour.strictEscapes;
    const value = isDisarmed ? 'true' : compileValue(builder, reference);
    return `${builder.flushText()}o=${routine.call('printAfterBackslashes', 'o', value, 'f', routine.constant(printSite(builder, node)))};`;
  }
  builder.pendingText += prefix;
  if (routine.tier === 'cold' && isPlainPath(reference) && !routine.behaviour.strictReferences)
    return printCompactly(builder, node);
  return (
    printStringArgument(builder, reference) ??
    `${builder.flushText()}o=${routine.call('print', 'o', compileValue(builder, reference), 'w', 'f', routine.constant(printSite(builder, node)))};`
  );
}

function isPlainPath({ members }: Reference): boolean {
  return members.every(({ kind }) => kind === 'property');
}

/** Compact print: in cold code, the text before a plain `$a.b.c` and the reference itself are one call. */
function printCompactly(builder: FunctionBuilder, node: Print): string {
  const { routine } = builder;
  const { name, members, offset } = node.reference;
  const path: PathSite = {
    textBefore: builder.takeText(),
    properties: members.flatMap((member) => (member.kind === 'property' ? new MemberName(member.name) : [])),
    site: printSite(builder, node),
  };
  return `${builder.at(offset)};o=${routine.call('printPath', 'o', 'f', routine.variable(name), routine.constant(path))};`;
}

/** Print-through: a string given to an inlined macro prints as if it stood there, and is never built. */
function printStringArgument(builder: FunctionBuilder, { name, members }: Reference): string | undefined {
  const { inlining } = builder;
  const binding = members.length === 0 ? inlining?.resolve(name) : undefined;
  if (binding?.kind !== 'argument') return undefined;
  const { value } = binding.argument;
  return inlining?.inFrame(binding.caller, () => {
    if (value.kind === 'reference') return printStringArgument(builder, value);
    if (value.kind === 'string') return builder.compileBody(builder, [{ kind: 'text', text: value.text }]);
    return value.kind === 'interpolation' && isSimpleString(value.body)
      ? builder.compileBody(builder, value.body)
      : undefined;
  });
}

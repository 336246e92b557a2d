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
    return `${builder.flushText()}o=${routine.call('printAfterBackslashes', 'o', value, 'f', printSite(builder, node))};`;
  }
  builder.pendingText += prefix;
  return (
    printStringArgument(builder, reference) ??
    `${builder.flushText()}o=${routine.call('print', 'o', compileValue(builder, reference), 'w', 'f', printSite(builder, node))};`
  );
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

import type { CallSite } from '../runtime/program';
import type { Argument, Expression, MacroCall } from '../syntax/ast';
import { compileValue } from './expressions';
import type { FunctionBuilder } from './function-builder';

export function compileMacroCall(builder: FunctionBuilder, node: MacroCall): string {
  const { routine } = builder;
  const { name, offset, args, body, parenthesized, spelling } = node;
  const site: CallSite = {
    label: `#${body ? '@' : ''}${name}`,
    source: routine.template.source,
    offset,
    name,
    slot: routine.nextCallSlot(),
    template: routine.template,
    args: args.map((argument) => ({ spelling: argument.spelling, byName: !isScalar(argument.value) })),
    bareWord: args.find(({ value }) => value.kind === 'word')?.spelling,
    parenthesized,
    spelling,
  };
  const thunks = routine.hoist(`[${args.map((argument) => compileArgument(builder, argument)).join(',')}]`);
  const block = body ? [builder.innerBody(body, 'scope')] : [];
  return `at=${offset};o=${routine.call('callMacro', 'o', 'f', 'u', routine.constant(site), thunks, ...block)};`;
}

function isScalar({ kind }: Expression): boolean {
  return kind === 'integer' || kind === 'decimal' || kind === 'boolean';
}

function compileArgument(builder: FunctionBuilder, { value }: Argument): string {
  if (isScalar(value) || value.kind === 'string') return `()=>${compileValue(builder, value)}`;
  return builder.innerThunk((inner) => {
    const code = compileValue(inner, value);
    if (value.kind === 'reference' && value.members.every(({ kind }) => kind === 'property')) return code;
    // An argument like "$a$a" doubles the work at each macro that passes it on.
    return `${inner.routine.call('spendItems', '1')},${code}`;
  });
}

import type { CallSite } from '../runtime/flow/program';
import type { Argument, MacroCall } from '../syntax/ast';
import { compileValue } from './expressions';
import type { FunctionBuilder } from './function-builder';
import { type Inlining, refuse } from './inlining';
import { isPassedByName } from './print-site';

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
    args: args.map((argument) => ({ spelling: argument.spelling, byName: isPassedByName(argument.value) })),
    bareWord: args.find(({ value }) => value.kind === 'word')?.spelling,
    parenthesized,
    spelling,
  };
  const thunks = routine.hoist(`[${args.map((argument) => compileArgument(builder, argument)).join(',')}]`);
  const block = body ? [builder.innerBody(body, 'scope')] : [];
  return `${builder.at(offset)};o=${routine.call('callMacro', 'o', 'f', 'u', routine.constant(site), thunks, ...block)};`;
}

/** Inlined macro: its body stands in place of the call, and each argument in place of its parameter. */
export function inlineMacroCall(builder: FunctionBuilder, inlining: Inlining, node: MacroCall): string {
  const { routine } = builder;
  const macro = inlining.findMacro(node.name);
  if (!macro) return builder.compileBody(builder, [{ kind: 'text', text: node.spelling }]);
  if (node.body) refuse('its body would run among its variables');
  const miscounts = routine.behaviour.strictMacroArguments && node.args.length !== macro.parameters.length;
  if (miscounts || node.args.some(({ value }) => value.kind === 'word')) refuse('the call is an error');
  const step = `${builder.at(node.offset)};${routine.call('spendSteps', '1')};`;
  return builder.withBreakTarget((target) => {
    const body = inlining.inCall(node, macro, () => builder.compileBody(builder, macro.body));
    return step + (target.used ? `${target.label}:{${body}${builder.flushText()}}` : body);
  });
}

function compileArgument(builder: FunctionBuilder, { value }: Argument): string {
  if (!isPassedByName(value) || value.kind === 'string') return `()=>${compileValue(builder, value)}`;
  return builder.innerThunk((inner) => {
    const code = compileValue(inner, value);
    if (value.kind === 'reference' && value.members.every(({ kind }) => kind === 'property')) return code;
    // An argument like "$a$a" doubles the work at each macro that passes it on.
    return `${inner.routine.call('spendItems', '1')},${code}`;
  });
}

import type { Call } from '../errors';
import type { Body, Break, Expression, Statement } from '../syntax/ast';
import { compileAssignment } from './assignment';
import { compileConditional, foldsText } from './conditional';
import { compileValue } from './expressions';
import type { FunctionBuilder } from './function-builder';
import { refuse } from './inlining';
import { compileLocalLoop, compileLoop } from './loop';
import { compileMacroCall, inlineMacroCall } from './macro-call';
import { compilePrint } from './print';
import { quote } from './quote';
import { withShortcut } from './shortcut';

/** Text at the end is left pending in the builder. */
export function compileBody(builder: FunctionBuilder, body: Body): string {
  const { inlining } = builder;
  let code = '';
  let folded: Statement | undefined;
  for (const [at, node] of body.entries()) {
    inlining?.grow();
    if (node.kind === 'text') builder.pendingText += node === folded ? '' : node.text;
    else if (node.kind === 'print') code += compilePrint(builder, node);
    else if (node.kind === 'call' && inlining) code += inlineMacroCall(builder, inlining, node);
    else if (node.kind !== 'if') code += builder.flushText() + compileDirective(builder, node);
    else {
      const next = body[at + 1];
      folded = next?.kind === 'text' && foldsText(builder, node, next.text) ? next : undefined;
      code += compileConditional(builder, node, folded?.text ?? '');
    }
  }
  return code;
}

function compileDirective(
  builder: FunctionBuilder,
  node: Exclude<Statement, { kind: 'text' | 'print' | 'if' }>,
): string {
  const { routine, inlining } = builder;
  if (inlining && (node.kind === 'define' || node.kind === 'parse' || node.kind === 'evaluate')) {
    refuse('other code would run among its variables');
  }
  switch (node.kind) {
    case 'macro-escape': {
      const isMacro = routine.call('isForeignMacro', 'f', quote(node.name), routine.constant(builder.template));
      return `o+=${isMacro}?${quote(node.ifMacro)}:${quote(node.otherwise)};`;
    }
    case 'set':
      return compileAssignment(builder, node);
    case 'foreach':
      return inlining
        ? compileLocalLoop(builder, inlining, node)
        : withShortcut(builder, node, compileLoop(builder, node));
    case 'define': {
      const block = routine.call('defineBlock', builder.innerBody(node.body, 'scope'), 'f', 'u');
      return `${routine.call('assign', 'f', routine.variable(node.variable), block)};`;
    }
    case 'call':
      return node.parenthesized && !node.body
        ? withShortcut(builder, node, compileMacroCall(builder, node))
        : compileMacroCall(builder, node);
    case 'include':
      return node.names.map((name, position) => compileInclusion(builder, node, name, String(position))).join('');
    case 'parse':
      return compileInclusion(builder, node, node.name);
    case 'evaluate':
      return compileInclusion(builder, node, node.source);
    case 'break':
      return compileBreak(builder, node);
    case 'stop':
      return `throw ${routine.call('exit', quote('page'))};`;
  }
}

function compileInclusion(
  builder: FunctionBuilder,
  { kind, offset }: Extract<Statement, { kind: 'include' | 'parse' | 'evaluate' }>,
  argument: Expression | undefined,
  ...more: string[]
): string {
  const { routine } = builder;
  const site: Call = { label: `#${kind}`, source: builder.template.source, offset };
  const value = builder.thenAt(argument ? `(${compileValue(builder, argument)})??null` : 'undefined', offset);
  return `o=${routine.call(kind, 'o', 'f', value, ...more, routine.constant(site))};`;
}

/** Local break: where the loop or scope that it ends is in the same function, `#break` throws nothing. */
function compileBreak(builder: FunctionBuilder, { scope, offset }: Break): string {
  const { routine, breakTarget, role } = builder;
  if (scope) return `throw ${routine.call('exitScope', builder.thenAt(compileValue(builder, scope), offset))};`;
  if (!breakTarget) return role === 'scope' ? 'return o;' : `throw ${routine.call('exit', quote('nearest'))};`;
  breakTarget.used = true;
  return `break ${breakTarget.label};`;
}

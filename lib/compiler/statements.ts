import type { Call } from '../errors';
import type { PrintSite } from '../runtime/print';
import type { Body, Break, Conditional, Expression, Loop, Print, Statement } from '../syntax/ast';
import { compileAssignment } from './assignment';
import { compileCondition, compileReference, compileValue } from './expressions';
import { FunctionBuilder, type Role } from './function-builder';
import { compileMacroCall } from './macro-call';
import { quote } from './quote';
import type { RoutineBuilder } from './routine-builder';

export function compileFunction(body: Body, role: Role, routine: RoutineBuilder): string {
  const builder = new FunctionBuilder(routine, role, compileFunction);
  return builder.finish(`${compileBody(builder, body)}return o`);
}

function compileBody(builder: FunctionBuilder, body: Body): string {
  return body.map((statement) => compileStatement(builder, statement)).join('\n');
}

function compileStatement(builder: FunctionBuilder, node: Statement): string {
  const { routine } = builder;
  switch (node.kind) {
    case 'text':
      return `o+=${quote(node.text)};`;
    case 'print':
      return compilePrint(builder, node);
    case 'macro-escape': {
      const isMacro = routine.call('isForeignMacro', 'f', quote(node.name), routine.constant(routine.template));
      return `o+=${isMacro}?${quote(node.ifMacro)}:${quote(node.otherwise)};`;
    }
    case 'set':
      return compileAssignment(builder, node);
    case 'if':
      return compileConditional(builder, node);
    case 'foreach':
      return compileLoop(builder, node);
    case 'define': {
      const block = routine.call('defineBlock', builder.innerBody(node.body, 'scope'), 'f', 'u');
      return `${routine.call('assign', 'f', routine.variable(node.variable), block)};`;
    }
    case 'call':
      return compileMacroCall(builder, node);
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

function compilePrint(builder: FunctionBuilder, { reference, backslashes, prefix }: Print): string {
  const { routine } = builder;
  const { name, spelling, quiet } = reference;
  const site: PrintSite = {
    spelling,
    quiet,
    plainName: spelling === `$${name}` ? name : undefined,
    backslashes,
    prefix,
  };
  const isDisarmed = backslashes % 2 === 1 && routine.behaviour.strictEscapes;
  const args = ['o', isDisarmed ? 'true' : compileReference(builder, reference), 'f', routine.constant(site)];
  if (backslashes > 0) return `o=${routine.call('printAfterBackslashes', ...args)};`;
  return `${prefix && `o+=${quote(prefix)};`}o=${routine.call('print', ...args)};`;
}

/** Branches stand side by side in a labelled block, because a chain of `else if` would nest. */
function compileConditional(builder: FunctionBuilder, { branches, otherwise }: Conditional): string {
  return builder.withName('b', (label) => {
    const tests = branches.map(({ offset, condition, body }) => {
      return `at=${offset};if(${compileCondition(builder, condition)}){${compileBody(builder, body)}break ${label}}`;
    });
    return `${label}:{${tests.join('\n')}${compileBody(builder, otherwise)}}`;
  });
}

function compileLoop(builder: FunctionBuilder, { variable, items, body, offset }: Loop): string {
  const { routine } = builder;
  const { counterName, hasNextName, scopeControls } = routine.behaviour;
  const names = [variable, counterName, hasNextName, ...(scopeControls.has('foreach') ? ['foreach'] : [])];
  // Lazy range: a loop counts through a range without making its list.
  const source =
    items.kind === 'range'
      ? routine.call('lazyRange', compileValue(builder, items.from), compileValue(builder, items.to))
      : compileValue(builder, items);
  const start = routine.call(
    'startLoop',
    'f',
    builder.thenAt(source, offset),
    ...names.map((name) => routine.variable(name)),
  );
  return builder.withName('l', (loop) => {
    const outerLabel = builder.loopLabel;
    builder.loopLabel = loop;
    const turn = `o=f.render.output.settle(o);${compileBody(builder, body)}`;
    builder.loopLabel = outerLabel;
    const turns = `${loop}:while(at=${offset},${loop}.next()){${turn}}`;
    return `if(${loop}=${start}){try{${turns}}catch(e){o=${loop}.interrupted(e,o)}${loop}.end()}`;
  });
}

function compileInclusion(
  builder: FunctionBuilder,
  { kind, offset }: Extract<Statement, { kind: 'include' | 'parse' | 'evaluate' }>,
  argument: Expression | undefined,
  ...more: string[]
): string {
  const { routine } = builder;
  const site: Call = { label: `#${kind}`, source: routine.template.source, offset };
  const value = builder.thenAt(argument ? `(${compileValue(builder, argument)})??null` : 'undefined', offset);
  return `o=${routine.call(kind, 'o', 'f', value, ...more, routine.constant(site))};`;
}

/** Local break: where the loop or scope that it ends is in the same function, `#break` throws nothing. */
function compileBreak(builder: FunctionBuilder, { scope, offset }: Break): string {
  const { routine, loopLabel, role } = builder;
  if (scope) return `throw ${routine.call('exitScope', builder.thenAt(compileValue(builder, scope), offset))};`;
  if (loopLabel) return `break ${loopLabel};`;
  return role === 'scope' ? 'return o;' : `throw ${routine.call('exit', quote('nearest'))};`;
}

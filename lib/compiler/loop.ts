import type { Loop } from '../syntax/ast';
import { compileValue } from './expressions';
import type { FunctionBuilder } from './function-builder';
import type { Inlining } from './inlining';

export function compileLoop(builder: FunctionBuilder, node: Loop): string {
  const { routine } = builder;
  const start = routine.call('startLoop', 'f', compileItems(builder, node), ...loopVariables(builder, node));
  return builder.withName('l', (loop) => {
    const turns = builder.withBreakTarget(({ label }) => {
      return `${label}:while(${builder.at(node.offset)},${loop}.next()){o=w.settle(o);${builder.block(node.body)}}`;
    });
    return `if(${loop}=${start}){try{${turns}}catch(e){o=${loop}.interrupted(e,o)}${loop}.end()}`;
  });
}

/** Local loop: the item and the index are JavaScript locals, and an array is walked by index. */
export function compileLocalLoop(builder: FunctionBuilder, inlining: Inlining, node: Loop): string {
  const { routine } = builder;
  const { maxLoops } = routine.behaviour;
  // Naming them puts them among the variables that the shortcut's guard checks.
  loopVariables(builder, node);
  const opened = routine.call('openItems', 'f', compileItems(builder, node));
  return builder.withName('l', (items) => {
    const [item = '', index = '', hasNext = '', length = ''] = [...'vimn'].map((suffix) =>
      builder.declare(items + suffix),
    );
    // `items` is an array, or, if `length` is -1, a cursor.
    const more = `${length}<0?${items}.hasNext():${index}!==${items}.length`;
    const test = maxLoops === Infinity ? more : `${index}<${routine.constant(maxLoops)}&&(${more})`;
    const advance =
      `o=${routine.call('takeTurn', 'o', 'w')};if(${length}<0){${item}=${items}.next();${hasNext}=${items}.hasNext()}` +
      `else{if(${items}.length!==${length})throw ${routine.call('listChanged')};` +
      `${item}=${items}[${index}];${hasNext}=${index}+1!==${length}}`;
    const turns = builder.withBreakTarget(({ label }) => {
      const body = inlining.inLoop({ variable: node.variable, item, index, hasNext }, () => builder.block(node.body));
      return `${label}:for(${index}=0;${builder.at(node.offset)},${test};${index}++){${advance}${body}}`;
    });
    const measure = `${length}=Array.isArray(${items})?${items}.length:-1`;
    return `if(${items}=${opened}){${measure};try{${turns}}finally{if(${length}<0)${items}.close()}}`;
  });
}

function loopVariables({ routine }: FunctionBuilder, { variable }: Loop): string[] {
  const { counterName, hasNextName, scopeControls } = routine.behaviour;
  const names = [variable, counterName, hasNextName, ...(scopeControls.has('foreach') ? ['foreach'] : [])];
  return names.map((name) => routine.variable(name));
}

/** Lazy range: a loop counts through a range without making its list. */
function compileItems(builder: FunctionBuilder, { items, offset }: Loop): string {
  const code =
    items.kind === 'range'
      ? builder.routine.call('lazyRange', compileValue(builder, items.from), compileValue(builder, items.to))
      : compileValue(builder, items);
  return builder.thenAt(code, offset);
}

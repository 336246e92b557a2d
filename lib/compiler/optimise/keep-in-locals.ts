/** In a fast path, a loop keeps its item and index in JavaScript locals, and makes no `$foreach`. */
import { slotsOf } from '../../runtime/flow/loop';
import { type Statements, chain, type Expression, type Local, type Loop, type Node } from '../tree';
import { childrenOf, mapExpression, mapFastPaths, mapStatement, rewriter, type Rewriter, someNode } from '../walk';
import type { Compilation } from './pass';

export function keepInLocals(tree: Statements, { render }: Compilation): Statements {
  const inFastPath = rewriter({
    statement: (node) => (node.kind === 'loop' ? toLocalLoop(node, render.behaviour.counterStart) : node),
  });
  return mapFastPaths(tree, (fastPath) => mapStatement(fastPath, inFastPath));
}

/** Inner loops are rewritten first, so any `$foreach` that is left means this loop. */
function toLocalLoop(loop: Loop, counterStart: number): Loop {
  const { site } = loop;
  const local: Local = { hint: 'loop' };
  const inLoop: Rewriter = {
    body: (body) => body.map((node) => mapStatement(node, inLoop)),
    value(node) {
      if (node.kind === 'variable') {
        if (node.slot === site.item) return { kind: 'loop-state', loop: local, part: 'item' };
        if (node.slot === site.hasNext) return { kind: 'loop-state', loop: local, part: 'hasNext' };
        if (node.slot === site.counter) return { kind: 'loop-state', loop: local, part: 'index', offset: counterStart };
      }
      const state = readsControl(node, loop) ? stateNamedBy(node.steps[0], local) : undefined;
      return state && node.kind === 'chain'
        ? chain(state, node.steps.slice(1).map(inLoop.value))
        : mapExpression(node, inLoop);
    },
  };
  return { ...loop, local, body: inLoop.body(loop.body) };
}

function readsControl(node: Node, { site }: Loop): node is Extract<Expression, { kind: 'chain' }> {
  return node.kind === 'chain' && node.first.kind === 'variable' && node.first.slot === site.control;
}

/** What replaces `$foreach.index` and the like; undefined for a member that needs the real object, such as `parent`. */
function stateNamedBy(member: Expression | undefined, loop: Local): Expression | undefined {
  const isCall = member?.kind === 'method' && member.args.length === 0;
  const index: Expression = { kind: 'loop-state', loop, part: 'index' };
  const hasNext: Expression = { kind: 'loop-state', loop, part: 'hasNext' };
  switch (member?.kind === 'property' ? member.name.name : isCall && `${member.name.name}()`) {
    case 'index':
      return index;
    case 'count':
      return { ...index, offset: 1 };
    case 'first':
      return { kind: 'loop-state', loop, part: 'isFirst' };
    case 'last':
      return { kind: 'not', operand: hasNext };
    case 'hasNext':
    case 'hasNext()':
      return hasNext;
    default:
      return undefined;
  }
}

/** False if some loop's variable is `#set`, or reused by an inner loop, or if `$foreach` is needed as an object. */
export function canKeepInLocals(body: Statements): boolean {
  return !someNode(body, (node) => node.kind === 'loop' && needsVariables(node));
}

function needsVariables(loop: Loop): boolean {
  const slots = slotsOf(loop.site);
  const needs = (node: Node): boolean => {
    if (node.kind === 'variable') return node.slot === loop.site.control;
    if (node.kind === 'set' && slots.includes(node.slot)) return true;
    if (node.kind === 'loop' && slots.includes(node.site.item)) return true;
    const readsState = readsControl(node, loop) && stateNamedBy(node.steps[0], { hint: '' }) !== undefined;
    return childrenOf(node)
      .slice(readsState ? 1 : 0)
      .some(needs);
  };
  return new Set(slots).size < slots.length || loop.body.some(needs);
}

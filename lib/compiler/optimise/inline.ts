/**
 * Makes a fast path of each statement that can be expanded (see expansion.ts), trying the outermost first. The passes
 * that follow work on fast paths, and `add-guards` then gives each its guard.
 */
import type { Statements, FastPath, Statement } from '../tree';
import { mapExpression, mapStatement, type Rewriter, someNode, weightOf } from '../walk';
import { Expansion } from './expansion';
import { GrowthBudget } from './growth-budget';
import type { Compilation } from './pass';

export function inline(tree: Statements, compilation: Compilation): Statements {
  const weight = weightOf(tree);
  // Inlining gains most in loops, so they have a budget that the other calls cannot use up.
  const budgets = { looping: new GrowthBudget(weight), once: new GrowthBudget(weight) };

  function toFastPath(node: Statement): FastPath | undefined {
    const loops = someNode([node], ({ kind }) => kind === 'loop');
    return new Expansion(compilation, loops ? budgets.looping : budgets.once).toFastPath(node);
  }

  // Narrow: only a loop or a call becomes a fast path. Wide: any run of statements does.
  const narrow: Rewriter = {
    value: (node) => mapExpression(node, narrow),
    body: (body) => body.map((node) => (isCallOrLoop(node) && toFastPath(node)) || mapStatement(node, narrow)),
  };
  // Inside a `let` or a value it goes on narrowly. A guard's fallback is a function of its own, which could not read the
  // `let`'s local, and a string that is joined directly has no place for a guard.
  const wide: Rewriter = {
    value: narrow.value,
    body: (body) =>
      joined(body.map((node) => toFastPath(node) ?? mapStatement(node, node.kind === 'let' ? narrow : wide))),
  };
  return (compilation.extent === 'wide' ? wide : narrow).body(tree);
}

function isCallOrLoop({ kind }: { readonly kind: string }): boolean {
  return kind === 'loop' || kind === 'call' || kind === 'parse';
}

/**
 * Joins neighbouring fast paths, so that they share one guard. One with no loop, call or `#if` is not worth a guard.
 */
function joined(body: Statements): Statements {
  const result: Statement[] = [];
  for (const node of body) {
    const last = result.at(-1);
    if (node.kind === 'fast-path' && last?.kind === 'fast-path') result[result.length - 1] = join(last, node);
    else result.push(node);
  }
  const gains = ({ original }: FastPath): boolean =>
    someNode(original, (node) => isCallOrLoop(node) || node.kind === 'if');
  return result.flatMap((node) => (node.kind === 'fast-path' && !gains(node) ? node.original : node));
}

function join(first: FastPath, second: FastPath): FastPath {
  const assumptions = {
    macros: [...first.assumptions.macros, ...second.assumptions.macros],
    files: [...first.assumptions.files, ...second.assumptions.files],
    macroDepth: Math.max(first.assumptions.macroDepth, second.assumptions.macroDepth),
    fileDepth: Math.max(first.assumptions.fileDepth, second.assumptions.fileDepth),
  };
  return {
    kind: 'fast-path',
    assumptions,
    body: [...first.body, ...second.body],
    original: [...first.original, ...second.original],
  };
}

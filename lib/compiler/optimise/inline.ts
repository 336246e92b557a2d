/**
 * Finds the statements in which all template code can be seen, and makes regions of them, with the macros and files
 * that they call put in place of the calls.
 */
import type { Statements, FastPath, Statement } from '../tree';
import { mapExpression, mapStatement, type Rewriter, someNode, weightOf } from '../walk';
import { GrowthBudget, Expansion } from './expansion';
import type { Compilation } from './pass';

const MAX_WEIGHT = 900;

export function inline(tree: Statements, compilation: Compilation): Statements {
  // Calls outside loops must not use up what the loops need.
  const weight = weightOf(tree);
  const budgets = { looping: new GrowthBudget(weight), once: new GrowthBudget(weight) };

  function toFastPath(node: Statement): FastPath | undefined {
    const loops = someNode([node], ({ kind }) => kind === 'loop');
    const expansion = new Expansion(compilation, loops ? budgets.looping : budgets.once, MAX_WEIGHT);
    const body = expansion.of(node);
    return body && { kind: 'fast-path', assumptions: expansion.assumptions(), body, original: [node] };
  }

  const narrow: Rewriter = {
    value: (node) => mapExpression(node, narrow),
    body: (body) => body.map((node) => (isCallOrLoop(node) && toFastPath(node)) || mapStatement(node, narrow)),
  };
  // A local cannot be read from the routine that a region falls back on, and a string holds no regions.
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

/** Neighbours share one guard. What would gain nothing from a guard gets none. */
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

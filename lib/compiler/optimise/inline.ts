/**
 * Finds the statements in which all template code can be seen, and makes regions of them, with the macros and files
 * that they call put in place of the calls.
 */
import type { Statements, Region, Statement } from '../tree';
import { mapExpression, mapStatement, type Rewriter, someNode, weightOf } from '../walk';
import { GrowthBudget, Expansion } from './expansion';
import type { Compilation } from './pass';

const MAX_WEIGHT = 900;

export function inline(tree: Statements, compilation: Compilation): Statements {
  // Calls outside loops must not use up what the loops need.
  const weight = weightOf(tree);
  const budgets = { looping: new GrowthBudget(weight), once: new GrowthBudget(weight) };

  function toRegion(node: Statement): Region | undefined {
    const loops = someNode([node], ({ kind }) => kind === 'loop');
    const expansion = new Expansion(compilation, loops ? budgets.looping : budgets.once, MAX_WEIGHT);
    const body = expansion.of(node);
    return body && { kind: 'region', links: expansion.links(), body, original: [node] };
  }

  const narrow: Rewriter = {
    value: (node) => mapExpression(node, narrow),
    body: (body) => body.map((node) => (isCallOrLoop(node) && toRegion(node)) || mapStatement(node, narrow)),
  };
  // A local cannot be read from the routine that a region falls back on, and a string holds no regions.
  const wide: Rewriter = {
    value: narrow.value,
    body: (body) =>
      joined(body.map((node) => toRegion(node) ?? mapStatement(node, node.kind === 'let' ? narrow : wide))),
  };
  return (compilation.regions === 'wide' ? wide : narrow).body(tree);
}

function isCallOrLoop({ kind }: { readonly kind: string }): boolean {
  return kind === 'loop' || kind === 'call' || kind === 'parse';
}

/** Neighbours share one guard. What would gain nothing from a guard gets none. */
function joined(body: Statements): Statements {
  const result: Statement[] = [];
  for (const node of body) {
    const last = result.at(-1);
    if (node.kind === 'region' && last?.kind === 'region') result[result.length - 1] = join(last, node);
    else result.push(node);
  }
  const gains = ({ original }: Region): boolean =>
    someNode(original, (node) => isCallOrLoop(node) || node.kind === 'if');
  return result.flatMap((node) => (node.kind === 'region' && !gains(node) ? node.original : node));
}

function join(first: Region, second: Region): Region {
  const links = {
    macros: [...first.links.macros, ...second.links.macros],
    files: [...first.links.files, ...second.links.files],
    macroDepth: Math.max(first.links.macroDepth, second.links.macroDepth),
    fileDepth: Math.max(first.links.fileDepth, second.links.fileDepth),
  };
  return {
    kind: 'region',
    links,
    body: [...first.body, ...second.body],
    original: [...first.original, ...second.original],
  };
}

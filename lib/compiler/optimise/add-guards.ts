/** Turns each region into a choice between its optimised statements and the original ones. */
import { Guard } from '../../runtime/flow/guard';
import { slotsOf } from '../../runtime/flow/loop';
import { type Statements, type Region, type Statement } from '../tree';
import { forEachNode, mapRegions, slotsReadBy } from '../walk';
import type { Compilation } from './pass';

export function addGuards(tree: Statements, compilation: Compilation): Statements {
  return mapRegions(tree, (region) => guarded(region, compilation));
}

function guarded({ links, body, original }: Region, compilation: Compilation): Statement {
  const locals = new Set<number>();
  forEachNode(body, (node) => node.kind === 'loop' && slotsOf(node.site).forEach((slot) => locals.add(slot)));
  const guard = new Guard({ ...links, reads: slotsReadBy(body), locals: [...locals] }, compilation.onStale);
  return {
    kind: 'if',
    branches: [{ test: { kind: 'guard', guard }, body }],
    otherwise: [compilation.fallback(original)],
  };
}

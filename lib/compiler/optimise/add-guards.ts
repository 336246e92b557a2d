/**
 * Turns each fast path into an `if`: the optimised statements while its guard holds, and otherwise the original ones.
 */
import { Guard } from '../../runtime/flow/guard';
import { slotsOf } from '../../runtime/flow/loop';
import { type Statements, type FastPath, type Statement } from '../tree';
import { forEachNode, mapFastPaths, slotsReadBy } from '../walk';
import type { Compilation } from './pass';

export function addGuards(tree: Statements, compilation: Compilation): Statements {
  return mapFastPaths(tree, (fastPath) => guarded(fastPath, compilation));
}

function guarded({ assumptions, body, original }: FastPath, compilation: Compilation): Statement {
  const locals = new Set<number>();
  forEachNode(body, (node) => node.kind === 'loop' && slotsOf(node.site).forEach((slot) => locals.add(slot)));
  const guard = new Guard({ ...assumptions, reads: slotsReadBy(body), locals: [...locals] }, compilation.onStale);
  return {
    kind: 'if',
    branches: [{ test: { kind: 'guard', guard }, body }],
    otherwise: [compilation.fallback(original)],
  };
}

/**
 * Cuts long bodies into functions of their own. V8 optimises only functions of modest size, and a part that never runs
 * is never compiled.
 */
import type { LazyCode } from '../../runtime/flow/program';
import type { CodePlace } from '../../runtime/flow/unwind';
import type { Statement, Statements } from '../tree';
import { mapStatement, weightOf } from '../walk';
import { runLazyCode } from './pass';

const MAX_PART_WEIGHT = 500;

export function split(tree: Statements, start: CodePlace, toLazyCode: (body: Statements) => LazyCode): Statements {
  function splitBody(body: Statements): Statements {
    if (weightOf(body) <= MAX_PART_WEIGHT) return body;
    const parts: Statement[][] = [];
    let room = 0;
    for (const original of body) {
      // A local cannot be read from another function.
      const node =
        original.kind === 'let' ? original : mapStatement(original, { value: (same) => same, body: splitBody });
      const weight = weightOf([node]);
      if (weight > room) {
        parts.push([]);
        room = MAX_PART_WEIGHT;
      }
      parts.at(-1)?.push(node);
      room -= weight;
    }
    return parts.length === 1 ? parts.flat() : parts.map((part) => runLazyCode(toLazyCode(part), start));
  }
  return splitBody(tree);
}

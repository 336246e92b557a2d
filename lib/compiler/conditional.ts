import type { Body, Conditional } from '../syntax/ast';
import { compileCondition } from './expressions';
import type { FunctionBuilder } from './function-builder';

const MAX_FOLDED_LENGTH = 400;

/**
 * Folded text: in a shortcut, short text on either side of an `#if` is copied into each branch, where it merges
 * with the branch's own. General code must not, since a block in a condition may `#stop` after the text before it.
 */
export function foldsText({ inlining }: FunctionBuilder, { branches }: Conditional, text: string): boolean {
  return inlining !== undefined && text.length * branches.length <= MAX_FOLDED_LENGTH;
}

/** Branches stand side by side in a labelled block, because a chain of `else if` would nest. */
export function compileConditional(builder: FunctionBuilder, node: Conditional, textAfter: string): string {
  const start = foldsText(builder, node, builder.pendingText) ? '' : builder.flushText();
  const textBefore = builder.pendingText;
  const compileBranch = (body: Body): string => {
    builder.pendingText = textBefore;
    return builder.block(textAfter ? [...body, { kind: 'text', text: textAfter }] : body);
  };
  return builder.withName('b', (label) => {
    const tests = node.branches.map(({ offset, condition, body }) => {
      return `${builder.at(offset)};if(${compileCondition(builder, condition)}){${compileBranch(body)}break ${label}}`;
    });
    return `${start}${label}:{${tests.join('\n')}${compileBranch(node.otherwise)}}`;
  });
}

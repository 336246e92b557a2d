/**
 * Joins static text, so that a run of it costs one concatenation.
 *
 *   <li>#if($a)on#{else}off#end</li>      becomes      #if($a)<li>on</li>#{else}<li>off</li>#end
 *
 * Text moves like that only in a fast path: into branches, past what prints nothing, and from one turn of a loop to the
 * next. Elsewhere any value may be a block that runs `#stop`, and then the page must end with exactly the text so far.
 */
import { type Statements, type Conditional, isLiteral, type Local, type Loop, type Statement } from '../tree';
import { mapExpression, mapStatement, type Rewriter, someNode } from '../walk';

/** Moving text into branches copies it, so long text stays where it is. */
const MAX_COPIED_LENGTH = 400;

export function mergeText(tree: Statements): Statements {
  return outsideFastPaths.body(tree);
}

const outsideFastPaths: Rewriter = {
  value: (node) => mapExpression(node, outsideFastPaths),
  body: (body) => merge(body, false),
};

const insideFastPath: Rewriter = {
  value: (node) => node,
  body: (body) => merge(body, true),
};

function merge(body: Statements, isInFastPath: boolean): Statements {
  const merged: Statement[] = [];
  let held = '';
  // The index of a text that has been copied into the statement before it.
  let copiedAt = -1;
  const flush = (): void => {
    if (held !== '') merged.push({ kind: 'text', text: held });
    held = '';
  };
  body.forEach((node, at) => {
    if (node.kind === 'text') return void (held += at === copiedAt ? '' : node.text);
    const copies = isInFastPath ? copiesOfTextAround(node) : 0;
    if (copies === 0) {
      if (!letsTextPass(node, isInFastPath)) flush();
      return void merged.push(
        mapStatement(node, isInFastPath || node.kind === 'fast-path' ? insideFastPath : outsideFastPaths),
      );
    }
    const fits = ({ length }: string): boolean => length * copies <= MAX_COPIED_LENGTH;
    const next = body[at + 1];
    const after = next?.kind === 'text' && fits(next.text) ? next.text : '';
    if (after !== '') copiedAt = at + 1;
    if (!fits(held)) flush();
    if (node.kind === 'if') merged.push(intoBranches(node, held, after));
    if (node.kind === 'loop' && node.local) merged.push(intoTurns(node, node.local, held, after));
    held = '';
  });
  flush();
  return merged;
}

/** How many more times the text on either side would stand in the code if it moved inside; 0 if it cannot. */
function copiesOfTextAround(node: Statement): number {
  if (node.kind === 'if') return node.branches.length;
  return node.kind === 'loop' && node.local && !someNode(node.body, ({ kind }) => kind === 'break' || kind === 'exit')
    ? 1
    : 0;
}

/** A statement that prints nothing. Outside a fast path, only a `#set` of a literal is sure to run no block. */
function letsTextPass(node: Statement, isInFastPath: boolean): boolean {
  if (node.kind === 'set') return isInFastPath || isLiteral(node.value);
  return isInFastPath && (node.kind === 'effect' || node.kind === 'bind');
}

const textOf = (text: string): Statements => (text === '' ? [] : [{ kind: 'text', text }]);
const between = (before: string, body: Statements, after: string): Statements =>
  merge([...textOf(before), ...body, ...textOf(after)], true);

function intoBranches({ branches, otherwise }: Conditional, before: string, after: string): Conditional {
  return {
    kind: 'if',
    branches: branches.map(({ test, body }) => ({ test, body: between(before, body, after) })),
    otherwise: between(before, otherwise, after),
  };
}

/** The text that ends a turn is printed with the text that starts the next. */
function intoTurns(loop: Loop, local: Local, before: string, after: string): Loop {
  const body = [...merge(loop.body, true)];
  const start = body.findIndex((node) => !letsTextPass(node, true));
  const takeText = (at: number): string => {
    const node = body[at];
    const isTaken = node?.kind === 'text' && node.text.length <= MAX_COPIED_LENGTH && at >= start;
    if (isTaken) body.splice(at, 1);
    return isTaken ? node.text : '';
  };
  const [first, last] = [takeText(start), takeText(body.length - 1)];
  const isFirstTurn = { kind: 'loop-state', loop: local, part: 'isFirst' } as const;
  const opening: Statements =
    before === last
      ? textOf(before + first)
      : [
          {
            kind: 'if',
            branches: [{ test: isFirstTurn, body: textOf(before + first) }],
            otherwise: textOf(last + first),
          },
        ];
  return {
    ...loop,
    body: [...opening, ...body],
    ending: between(last, loop.ending, after),
    otherwise: between(before, loop.otherwise, after),
  };
}

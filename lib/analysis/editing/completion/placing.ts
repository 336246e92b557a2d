/** Fits suggestions into the text around the cursor, so that taking one damages nothing. */
import type { Span } from '../../../syntax/ast';
import type { Paragraph } from '../describe';

export interface Suggestion {
  readonly name: string;
  readonly kind: 'directive' | 'macro' | 'file' | 'folder' | 'message' | 'variable' | 'property' | 'method';
  /** One line, shown beside the name. */
  readonly detail?: string;
  readonly paragraphs?: readonly Paragraph[];
  /** What follows the name, as in a `DirectiveHelp`. */
  readonly rest?: string;
}

/** `text`, and then `rest` if the editor can fill it in, take the place of the span. */
export interface Completion extends Suggestion, Span {
  readonly text: string;
}

/** Turns suggestions into edits of the name at `offset`. Of suggestions with the same name, the first wins. */
export function placed(suggestions: readonly Suggestion[], text: string, offset: number, cursor: number): Completion[] {
  const byName = new Map<string, Suggestion>();
  for (const one of suggestions) if (!byName.has(one.name)) byName.set(one.name, one);
  const end = endOfName(text, offset, cursor, (name) => byName.has(name));
  const [before, after] = [text.slice(Math.max(0, offset - 3), offset), text.slice(end, end + 100)];
  return [...byName.values()].map((one) => {
    const isDirective = one.kind === 'directive' || one.kind === 'macro';
    const hasArguments = (isDirective ? /^\}?[ \t]*\(/ : /^\(/).test(after);
    const completion = { ...one, offset, end, text: one.name, rest: hasArguments ? undefined : one.rest };
    return isDirective ? withBraces(completion, before, after) : completion;
  });
}

/** What follows the cursor is replaced too if it is the rest of a name, and stays if it is other text. */
function endOfName(text: string, offset: number, cursor: number, isName: (name: string) => boolean): number {
  const following = text.slice(cursor, cursor + 200);
  if (/["']/.test(text.charAt(offset - 1))) return cursor + (/^[\w./-]*(?=["'])/.exec(following)?.[0].length ?? 0);
  const ends = [/^\w*/, /^\w*(?:\.\w+)*/].map((rest) => cursor + (rest.exec(following)?.[0].length ?? 0));
  return ends.findLast((end) => isName(text.slice(offset, end))) ?? cursor;
}

/** Closes the brace of `#{name`, and adds braces where a name would run on into the text, as in `#{else}no`. */
function withBraces(completion: Completion, before: string, after: string): Completion {
  const { name, rest } = completion;
  const isOpened = /\{@?$/.test(before);
  if (isOpened) return after.startsWith('}') ? { ...completion, rest: undefined } : { ...completion, text: `${name}}` };
  if (!/^\w/.test(after)) return completion;
  return rest ? { ...completion, rest: rest.replace(/#end$/, '#{end}') } : { ...completion, text: `{${name}}` };
}

/** What the editor says of a name, on hover and beside a completion. */
import type { Source } from '../../errors';
import { toApplication } from '../../runtime/values/boundary';
import { describeValue, kindOf } from '../../runtime/values/kinds';
import { textOf } from '../../runtime/values/stringify';
import { withoutWaiting } from '../../runtime/waiting/pending';
import type { Clauses } from '../../syntax/ast';
import { startsLine } from '../../syntax/recovery';
import type { Origin } from '../resolver/scope';
import type { Definition } from '../template-graph';
import type { Message } from './messages';

/** Plain text, or code if `language` is set. The text is never Markdown or HTML. */
export interface Paragraph {
  readonly text: string;
  readonly language?: 'velocity' | 'json';
}

const MAX_LOCALES = 6;

export function shortened(text: string, length = 1500): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** A directive as it is written, on one line, and without its body. */
export const headOf = ({ text }: Source, { clauses: [head] }: Clauses): string =>
  text.slice(head.offset, head.end).replace(/\s+/g, ' ').trim();

export function describeMacro(definition: Definition): Paragraph[] {
  const { file, macro } = definition;
  const comment = commentAbove(definition);
  return [
    { text: shortened(headOf(file.source, macro)), language: 'velocity' },
    ...(comment === '' ? [] : [{ text: shortened(comment) }]),
    { text: `In ${file.source.name}` },
  ];
}

/** The comments that stand on lines of their own right above a macro, without their marks. */
function commentAbove({ file: { source, facts }, macro }: Definition): string {
  const lines: string[] = [];
  let start = macro.offset;
  for (const { role, offset, end } of facts.comments.filter((comment) => comment.end <= macro.offset).reverse()) {
    const [gap, written] = [source.text.slice(end, start), source.text.slice(offset, end)];
    const isAdjacent = (role === 'line-comment' ? /^[ \t]*$/ : /^[ \t]*(?:(?:\r\n?|\n)[ \t]*)?$/).test(gap);
    if (!isAdjacent || !startsLine(source, offset)) break;
    const inner = role === 'line-comment' ? written.replace(/^#+/, '').trimEnd() : written.slice(2, -2);
    lines.unshift(...inner.split(/\r\n?|\n/).map((line) => line.replace(/^[ \t]*\*+/, '').trim()));
    start = offset;
  }
  return lines.join('\n').trim();
}

export function describeMessages(messages: readonly Message[]): Paragraph[] {
  const texts = messages.map(({ locale, text }) => shortened(locale === '' ? text : `${locale}: ${text}`));
  const shown = texts.slice(0, MAX_LOCALES).map((text) => ({ text }));
  return messages.length > MAX_LOCALES ? [...shown, { text: `and ${messages.length - MAX_LOCALES} more` }] : shown;
}

/** `#set($total = 0)`, or `$user: com.example.User` for a declared name. */
export function describeOrigin({ name, source, directive, type }: Origin): string {
  return shortened(directive ? headOf(source, directive) : `$${name}${type ? `: ${type}` : ''}`, 200);
}

/** Shows a mock value, or the result of a Java method on it, as JSON. What is not plain data is shown as text. */
export function asJson(value: unknown, indent = 0): string {
  try {
    const plain = withoutWaiting(toApplication(value));
    const isData = ['null', 'string', 'number', 'boolean', 'list', 'record'].includes(kindOf(plain));
    return isData ? JSON.stringify(plain, null, indent) : String(withoutWaiting(textOf(value)));
  } catch {
    return describeValue(value);
  }
}

/** What the editor says of a name, on hover and beside a completion. */
import { describeValue, kindOf } from '../../runtime/values/kinds';
import { toApplication } from '../../runtime/values/boundary';
import { textOf } from '../../runtime/values/stringify';
import { withoutWaiting } from '../../runtime/waiting/pending';
import type { Binding } from './bindings';
import { commentAbove, type Macro } from './macros';
import type { Message } from './messages';
import { headOf } from './parts';

/** Plain text, unless it names the language that it is code in. It is never markup. */
export interface Paragraph {
  readonly text: string;
  readonly language?: 'velocity' | 'json';
}

const MAX_LOCALES = 6;

export function shortened(text: string, length = 1500): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export function describeMacro(macro: Macro): Paragraph[] {
  const comment = commentAbove(macro);
  return [
    { text: shortened(headOf(macro.file, macro.part)), language: 'velocity' },
    ...(comment === '' ? [] : [{ text: shortened(comment) }]),
    { text: `In ${macro.file.source.name}` },
  ];
}

export function describeMessages(messages: readonly Message[]): Paragraph[] {
  const shown = messages.slice(0, MAX_LOCALES).map(({ locale, text }) => ({
    text: shortened(locale === '' ? text : `${locale}: ${text}`),
  }));
  return messages.length > MAX_LOCALES ? [...shown, { text: `and ${messages.length - MAX_LOCALES} more` }] : shown;
}

/** `#set($total = 0)`, or `$user: com.example.User` for a declared name. */
export function describeBinding({ name, file, directive, type }: Binding): string {
  return shortened(directive ? headOf(file, directive) : `$${name}${type ? `: ${type}` : ''}`, 200);
}

/** A value of the mock data, or what one of Java's methods made of it. */
export function asJson(value: unknown, indent = 0): string {
  try {
    const plain = withoutWaiting(toApplication(value));
    const isData = ['null', 'string', 'number', 'boolean', 'list', 'record'].includes(kindOf(plain));
    return isData ? JSON.stringify(plain, null, indent) : String(withoutWaiting(textOf(value)));
  } catch {
    return describeValue(value);
  }
}

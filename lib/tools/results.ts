import { ambient } from '../runtime/ambient';
import { mayEndEnclosure } from '../runtime/context/message';
import { Markup, type Text } from '../runtime/text/markup';
import { Datum, type PreEscaped } from '../runtime/text/pieces';
import { isEncoded } from '../runtime/values/stringify';

/** What Java gives, and what an escaping page prints. */
export type Escaped = readonly [text: string, printed: string];

/** With escaping by context, what a tool has escaped remembers which kind of place it is fit for. */
export function escapedFor(kind: PreEscaped['kind'], [text, printed]: Escaped, source: PreEscaped['source']): Text {
  if (ambient().escaping === 'context') return new Datum({ text, preEscaped: { kind, printed, source } });
  return kind === 'url' ? text : new Markup(text, printed);
}

/** What a tool was given to escape. `text` is the text of `value`. */
export function sourceOf(value: unknown, text: string): PreEscaped['source'] {
  return value instanceof Datum ? value.toValue() : { text, isEncoded: isEncoded(value) };
}

/** With escaping by context, a bundle's message stays a whole, so that it can be kept inside a string or attribute. */
export function asMessage(message: Text, isArgument = false): Text {
  if (typeof message === 'string' || ambient().escaping !== 'context') return message;
  const text = message.toString();
  return mayEndEnclosure(text) ? new Datum({ text, message, isArgument }) : message;
}

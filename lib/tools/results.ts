/** Wraps the results of tools, so that the page's own escaping neither escapes them twice nor trusts them too far. */
import { ambient } from '../runtime/ambient';
import { mayEndEnclosure } from '../runtime/context/message';
import { Markup, type Text } from '../runtime/text/markup';
import { Datum, type PreEscaped } from '../runtime/text/pieces';
import { isEncoded } from '../runtime/values/stringify';

/** The result as Java gives it, and the form that is printed with escaping on, which may be stricter. */
export type Escaped = readonly [text: string, printed: string];

/** With escaping by context, the result records its kind and source, in case it is printed in another context. */
export function escapedFor(kind: PreEscaped['kind'], [text, printed]: Escaped, source: PreEscaped['source']): Text {
  if (ambient().escaping === 'context') return new Datum({ text, preEscaped: { kind, printed, source } });
  return kind === 'url' ? text : new Markup(text, printed);
}

/** What a tool was given to escape. `text` is the text of `value`. */
export function sourceOf(value: unknown, text: string): PreEscaped['source'] {
  return value instanceof Datum ? value.toValue() : { text, isEncoded: isEncoded(value) };
}

/** With escaping by context, marks a bundle's message so that a quote in it cannot end a string or an attribute. */
export function asMessage(message: Text, isArgument = false): Text {
  if (typeof message === 'string' || ambient().escaping !== 'context') return message;
  const text = message.toString();
  return mayEndEnclosure(text) ? new Datum({ text, message, isArgument }) : message;
}

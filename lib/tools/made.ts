import { ambient } from '../runtime/ambient';
import { Markup, type Text } from '../runtime/text/markup';
import { Datum, type Made } from '../runtime/text/pieces';

/** What Java gives, and what an escaping page prints. */
export type Escaped = readonly [text: string, printed: string];

/** With escaping by context, what a tool has escaped remembers which kind of place it is fit for. */
export function madeFor(kind: Made['kind'], [text, printed]: Escaped, source: Made['source']): Text {
  if (ambient().escaping === 'context') return new Datum({ text, made: { kind, printed, source } });
  return kind === 'url' ? text : new Markup(text, printed);
}

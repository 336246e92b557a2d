/**
 * A step is what printing one text or value does at one position. Each place in a template remembers its last step, and
 * repeats it without reading a character if it comes to print the same thing from the same position:
 *
 *   <a href="$base/orders">    three places, and `$base` is likely to be what it was before
 */
import type { Value } from '../text/pieces';
import { Position } from './position';

/** A place that prints the author's text. Compiled code reads it, and so its step lies in its own fields. */
export class TextSite {
  from: Position | null | undefined = null;
  to: Position | undefined = undefined;
  /** A step that printed more than the text: the end of a `javascript:` URL, with `void 0` added. */
  amended: { readonly from: Position; readonly printed: string; readonly to: Position | undefined } | undefined =
    undefined;

  constructor(readonly text: string) {}
}

export interface ValueStep {
  readonly value: Value;
  readonly from: Position;
  readonly printed: string;
  readonly to: Position;
}

export function stepOver(from: Position, value: Value): ValueStep {
  const printed = from.context.write(value);
  const rewriteIf = value.isContinued ? undefined : from.context.rewritePattern(value);
  const after = Position.afterData(from, printed);
  const to = rewriteIf ? after.provisional(rewriteIf) : after;
  return { value: value.isContinued ? { ...value, isContinued: false } : value, from, printed, to };
}

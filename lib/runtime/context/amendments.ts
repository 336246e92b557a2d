/** Where the author's text shows that the data before it is not safe as it was written. */
import type { Position } from './position';

export interface Amendment {
  /**
   * `scheme`: a colon completes a scheme that data began and may not give, as in `$name:`.
   * `decider`: an attribute makes a URL of an earlier one, as in `<meta content="$text" http-equiv="refresh">`.
   * `result`: a `javascript:` URL ends, and could give data as its result.
   */
  readonly kind: 'scheme' | 'decider' | 'result';
  /** The index of the character that shows it. */
  readonly at: number;
}

/** Undefined if the text can be printed from this position with no change. */
export function firstAmendment(from: Position, text: string): Amendment | undefined {
  let position = from;
  for (let at = 0; at < text.length && position.mayBeAmended; at++) {
    if (position.isDecidedLate) return { kind: 'decider', at };
    const next = position.afterMarkup(text.charAt(at));
    if (position.awaitsScheme && next.url?.state.part === 'refused') return { kind: 'scheme', at };
    if (position.scriptUrl === 'mayGiveData' && !next.scriptUrl) return { kind: 'result', at };
    position = next;
  }
  return undefined;
}

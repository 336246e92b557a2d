/**
 * A sigil is a `$`, `$!` or `#`. Velocity reads a run of them and their backslashes as one token, and the last decides
 * what follows: `#$name` ends in a reference, and `$#name` in a directive.
 */
import type { Scanner } from '../scanner';

export interface Sigils {
  readonly start: number;
  /** The whole run. */
  readonly text: string;
  /** The `$`, `$!`, `$\!` or `#` that ends the run, or '' if there is no run. */
  readonly last: string;
}

const BACKSLASHES_BEFORE_DOLLAR = /\\+(?=\$)/y;
const DOLLAR = /\$(?:\\*!)?/y;
const HASH_OPENING_NO_COMMENT = /#(?![#*]|\[\[)/y;

export function readSigils(scanner: Scanner, startsWithTextHash = false): Sigils {
  const start = scanner.position;
  let last = startsWithTextHash && scanner.accept('#') ? '#' : '';
  for (;;) {
    scanner.take(BACKSLASHES_BEFORE_DOLLAR);
    const sigil = scanner.take(DOLLAR) || scanner.take(HASH_OPENING_NO_COMMENT);
    if (!sigil) return { start, text: scanner.since(start), last };
    last = sigil;
  }
}

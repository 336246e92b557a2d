/** Which known name a misspelt one stands for. */
import type * as Levenshtein from 'fastest-levenshtein';
import { isOrdinaryWord } from './ordinary-words';

/** A name without its case and its separators. */
export const simplify = (name: string): string => name.toLowerCase().replace(/[._-]/g, '');

/** The simple form of a name, and each form with one letter less. Names that are one slip apart share one of these. */
const variantsOf = (simple: string): string[] => [
  simple,
  ...Array.from(simple, (_, at) => simple.slice(0, at) + simple.slice(at + 1)),
];

/** A list of known names may be asked about thousands of misspelt ones, so from the second question on it has an index. */
const indexes = new WeakMap<readonly string[], { simple: string[]; byVariant?: Map<string, number[]> }>();

/** The known names that differ from this one by one slip at most, in their order. */
function withinOneSlip(simple: string, known: readonly string[]): string[] {
  const index = indexes.get(known) ?? { simple: known.map(simplify) };
  if (indexes.has(known) && !index.byVariant) {
    const byVariant = (index.byVariant = new Map<string, number[]>());
    index.simple.forEach((other, at) =>
      variantsOf(other).forEach((one) => byVariant.get(one)?.push(at) ?? byVariant.set(one, [at])),
    );
  }
  indexes.set(known, index);
  const { byVariant } = index;
  const places = byVariant
    ? [...new Set(variantsOf(simple).flatMap((one) => byVariant.get(one) ?? []))].sort((a, b) => a - b)
    : [...known.keys()];
  return places.flatMap((at) =>
    index.simple[at] === simple || slipBetween(simple, index.simple[at] ?? '') ? (known[at] ?? []) : [],
  );
}

/** The best guess, for a name that is certainly wrong. */
export function nearestName(name: string, known: readonly string[], minSlips = 1): string | undefined {
  const simple = simplify(name);
  const near = withinOneSlip(simple, known);
  const allowed = Math.max(minSlips, name.length < 8 ? 1 : name.length < 20 ? 2 : 3);
  if (near.length > 0 || allowed === 1) return near.find((other) => simplify(other) === simple) ?? near[0];
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only a mistake needs it.
  const { distance } = require('fastest-levenshtein') as typeof Levenshtein;
  let best: { name?: string; slips: number } = { slips: allowed + 1 };
  indexes.get(known)?.simple.forEach((other, at) => {
    const slips = Math.abs(other.length - simple.length) < best.slips ? distance(simple, other) : Infinity;
    if (slips < best.slips) best = { name: known[at], slips };
  });
  return best.name;
}

/**
 * For a name that may be absent on purpose, so that the likeness is the only sign of a mistake. `nmae` and `user_name`
 * are taken for `name` and `userName`, but `errors`, `address2` and `data` are not for `error`, `address1` and `date`.
 */
export function likelyMeant(name: string, known: readonly string[]): string | undefined {
  const simple = simplify(name);
  const others = withinOneSlip(simple, known).filter((other) => other !== name && /^[a-z]/i.test(other));
  return (
    others.find((other) => simplify(other) === simple) ?? others.find((other) => isTypo(...differingWords(name, other)))
  );
}

/** The one slip of the fingers that makes the difference, if one is enough. */
function slipBetween(written: string, meant: string): 'swap' | 'double' | 'letter' | undefined {
  if (written === meant || Math.abs(written.length - meant.length) > 1) return undefined;
  let same = 0;
  while (written[same] === meant[same]) same++;
  const [a, b] = [written.slice(same), meant.slice(same)];
  if (a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2)) return 'swap';
  if (a.slice(1) === b) return a[0] === written[same - 1] ? 'double' : 'letter';
  return a.slice(1) === b.slice(1) || a === b.slice(1) ? 'letter' : undefined;
}

/** `admn` and `admin`, for `isAdmn` and `isAdmin`. */
function differingWords(written: string, meant: string): [string, string] {
  const wordsOf = (name: string): string[] => name.split(/[._-]|(?<=[a-z\d])(?=[A-Z])/).map(simplify);
  const [a, b] = [wordsOf(written), wordsOf(meant)];
  return [a.filter((word) => !b.includes(word)).join(''), b.filter((word) => !a.includes(word)).join('')];
}

function isTypo(written: string, meant: string): boolean {
  if (digitsOf(written) !== digitsOf(meant) || stemOf(written) === stemOf(meant) || isOrdinaryWord(written))
    return false;
  const slip = slipBetween(written, meant);
  // Another letter at the start, or in a short word, nearly always makes another word: `host` and `post`, `uri` and `url`.
  if (slip === 'letter') return written[0] === meant[0] && meant.length > 3;
  return slip !== undefined && written.length > 2;
}

const digitsOf = (word: string): string => word.replace(/\D/g, '');

/** `update`, `updates` and `updated` have one stem. */
const stemOf = (word: string): string => word.replace(/(?<!s)s$|(?<=e)d$/, '');

/** Characters that look like a space, or like nothing. They get into a key when it is copied from a web page. */
const ODD_SPACE = /[^\S\t-\r ]|[\u200b\u2060]/;

const SPACE_NAMES: Readonly<Record<string, string>> = {
  '\u00a0': 'a no-break space',
  '\u202f': 'a narrow no-break space',
  '\u3000': 'an ideographic space',
  '\u200b': 'a zero-width space',
};

/** A character as Unicode names it, such as `U+00A0`. */
export const codeOf = (char: string): string => `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;

/** Names the first odd space in a key of a properties file, if there is one. */
export function oddSpaceIn(key: string): string | undefined {
  const [space] = ODD_SPACE.exec(key) ?? [];
  if (space === undefined) return undefined;
  const shown = key.replace(new RegExp(ODD_SPACE, 'g'), ' ').trim();
  if (/^(?:[#!]|$)/.test(shown)) return undefined;
  return `the key "${shown}" has ${SPACE_NAMES[space] ?? 'an invisible character'} (${codeOf(space)}) in it or beside it: delete that`;
}

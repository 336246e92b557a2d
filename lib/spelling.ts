/** Which known name a misspelt one stands for. */
import type * as Levenshtein from 'fastest-levenshtein';
import { isOrdinaryWord } from './ordinary-words';

/** A name without its case and its separators. */
export const simplify = (name: string): string => name.toLowerCase().replace(/[._-]/g, '');

/** A list of known names is asked about many misspelt ones, so each list is simplified once. */
const simplifiedLists = new WeakMap<readonly string[], readonly string[]>();

/** The known names that are at most so many letters longer or shorter, each with its simple form. */
function candidatesFor(simple: string, known: readonly string[], slips: number): [name: string, simple: string][] {
  const simplified = simplifiedLists.get(known) ?? known.map(simplify);
  simplifiedLists.set(known, simplified);
  const candidates: [string, string][] = [];
  simplified.forEach(
    (other, at) => Math.abs(other.length - simple.length) <= slips && candidates.push([known[at] ?? '', other]),
  );
  return candidates;
}

/** The best guess, for a name that is certainly wrong. */
export function nearestName(name: string, known: readonly string[], minSlips = 1): string | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only a mistake needs it.
  const { distance } = require('fastest-levenshtein') as typeof Levenshtein;
  const allowed = Math.max(minSlips, name.length < 8 ? 1 : name.length < 20 ? 2 : 3);
  const slipsBetween = (a: string, b: string): number => (slipBetween(a, b) === 'swap' ? 1 : distance(a, b));
  const simple = simplify(name);
  let best: { name?: string; slips: number } = { slips: allowed + 1 };
  for (const [candidate, other] of candidatesFor(simple, known, allowed)) {
    const slips = slipsBetween(simple, other);
    if (slips < best.slips) best = { name: candidate, slips };
  }
  return best.name;
}

/**
 * For a name that may be absent on purpose, so that the likeness is the only sign of a mistake. `nmae` and `user_name`
 * are taken for `name` and `userName`, but `errors`, `address2` and `data` are not for `error`, `address1` and `date`.
 */
export function likelyMeant(name: string, known: readonly string[]): string | undefined {
  const simple = simplify(name);
  const others = candidatesFor(simple, known, 1).filter(
    ([other, itsSimple]) =>
      (itsSimple === simple || slipBetween(simple, itsSimple)) && other !== name && /^[a-z]/i.test(other),
  );
  const meant =
    others.find(([, other]) => other === simple) ?? others.find(([other]) => isTypo(...differingWords(name, other)));
  return meant?.[0];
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

/** Names the first such character in a key of a properties file, if there is one. */
export function oddSpaceIn(key: string): string | undefined {
  const [space] = ODD_SPACE.exec(key) ?? [];
  if (space === undefined) return undefined;
  const shown = key.replace(new RegExp(ODD_SPACE, 'g'), ' ').trim();
  if (/^(?:[#!]|$)/.test(shown)) return undefined;
  const code = space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `the key "${shown}" has ${SPACE_NAMES[space] ?? 'an invisible character'} (U+${code}) in it or beside it: delete that`;
}

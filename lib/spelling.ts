import type * as Levenshtein from 'fastest-levenshtein';

/** The known name that `name` is probably a slip for, if any. */
export function nearestName(name: string, known: readonly string[], minSlips = 1): string | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only a mistake needs it.
  const { distance } = require('fastest-levenshtein') as typeof Levenshtein;
  const simplify = (text: string): string => text.toLowerCase().replace(/[._-]/g, '');
  const allowed = Math.max(minSlips, name.length < 8 ? 1 : name.length < 20 ? 2 : 3);
  const ranked = known.map((candidate) => ({ candidate, slips: distance(simplify(name), simplify(candidate)) }));
  return ranked.filter(({ slips }) => slips <= allowed).sort((a, b) => a.slips - b.slips)[0]?.candidate;
}

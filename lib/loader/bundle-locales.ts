/** Which files of a bundle count for a locale, by the rules of Java's ResourceBundle. */
import { type LocaleParts, partsOfLocale } from '../runtime/java/locale-name';

/** These languages have changed their codes. A file may have either, but the present one is preferred. */
const FORMER_CODES = new Map(Object.entries({ he: 'iw', id: 'in', yi: 'ji' }));

const CHINESE_SCRIPTS = new Map(Object.entries({ CN: 'Hans', SG: 'Hans', TW: 'Hant', HK: 'Hant', MO: 'Hant' }));
const CHINESE_REGIONS = new Map(Object.entries({ Hans: 'CN', Hant: 'TW' }));

/**
 * The suffixes that serve a locale, among those that `exists`: for `de-AT`, `de_AT` and then `de`. The base file, which
 * serves every locale, is not among them. `de_at` counts too, as applications that load their own bundles write it.
 */
export function suffixesFor(locale: string, exists: (suffix: string) => boolean): string[] {
  const parts = partsOfLocale(locale);
  const language = [...FORMER_CODES].find(([, former]) => former === parts.language)?.[0] ?? parts.language;
  const former = FORMER_CODES.get(language) ?? language;
  return candidates({ ...parts, language }).flatMap(
    (suffix) => [suffix, suffix.replace(language, former), suffix.toLowerCase()].find(exists) ?? [],
  );
}

function candidates(locale: LocaleParts): string[] {
  const { language, script, region, variants } = locale;
  // Java's old name for Nynorsk.
  if (language === 'no' && variants[0] === 'NY') return candidates({ ...locale, language: 'nn', variants: [] });
  switch (language) {
    case '':
      return [];
    case 'zh': {
      const written = { ...locale, script: script || (CHINESE_SCRIPTS.get(region) ?? '') };
      return shortenings(written, region || CHINESE_REGIONS.get(script));
    }
    // Bokmål is the usual Norwegian, so each code stands in for the other. Nynorsk falls back to Norwegian.
    case 'nb':
    case 'no':
      return shortenings(locale).flatMap((suffix) => [suffix, (language === 'no' ? 'nb' : 'no') + suffix.slice(2)]);
    case 'nn':
      return [...shortenings(locale), 'no_NO_NY', 'no_NO', 'no'];
    default:
      return shortenings(locale);
  }
}

/** Drops one part after another, first with the script and then without: `sr_Latn_RS`, `sr_Latn`, `sr_RS`, `sr`. */
function shortenings({ language, script, region, variants }: LocaleParts, regionWithoutScript = region): string[] {
  const from = (start: string, country: string): string[] => [
    ...variants.map((_, dropped) => [start, country, ...variants.slice(0, variants.length - dropped)].join('_')),
    ...(country ? [`${start}_${country}`] : []),
    start,
  ];
  return [...(script ? from(`${language}_${script}`, region) : []), ...from(language, regionWithoutScript)];
}

export const isEnglish = (suffix: string): boolean => /^en(?:_|$)/.test(suffix);

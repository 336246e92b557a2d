import { basename } from 'node:path';
import { isEnglish, suffixesFor } from '../../loader/bundle-locales';
import { type BundleFile, bundleFiles, readBundleFile } from '../../loader/bundles';
import type { MessageUse } from '../message-uses';
import { listed } from '../wording';
import type { Check } from './check';

/** A locale file is in the base file's language if this share of its texts, and at least `SAME_COUNT`, are the same. */
const SAME_SHARE = 0.9;
const SAME_COUNT = 5;

/** A key that some locales have and others lack, so that their visitors get another language or `???key???`. */
export const missingTranslation: Check = {
  name: 'missing-translation',
  code: 'not-found',
  run: (file, { messages }) =>
    messages.in(file).flatMap((use) => {
      const { key, offset, end, isOptional } = use;
      const related = isOptional ? [] : filesThatLack(use);
      const message = `the message ${JSON.stringify(key)} is not in ${listed(related.map((path) => basename(path)))}`;
      return related.length === 0 ? [] : { offset, end, message, cause: key, related };
    }),
};

function filesThatLack({ key, bundles }: MessageUse): string[] {
  const has = (path: string | undefined): boolean => path !== undefined && readBundleFile(path).messages.has(key);
  const owners = bundles.map(bundleFiles).filter((files) => [...files.values()].some(has));
  const anyHas = (locale: string): boolean => owners.some((files) => has(files.get(locale)));
  return owners.flatMap((files) => {
    const basePath = files.get('');
    const base = basePath === undefined ? undefined : readBundleFile(basePath);
    const hasBase = base !== undefined && base.messages.size > 0;
    const lacks = ([locale, path]: [string, string]): boolean => {
      // An empty locale file usually means that the base file, or the keys themselves, are in that locale's language.
      if (anyHas(locale) || readBundleFile(path).messages.size === 0) return false;
      // Java tries the server's locale before the base file, and that is most often English.
      if (locale === '') return ![...files.keys()].filter(isEnglish).some(anyHas);
      const parents = suffixesFor(locale, (suffix) => files.has(suffix)).filter((suffix) => suffix !== locale);
      // If `de` lacks the key too, it is reported for `de`, and not for `de_AT`.
      if (parents.some((parent) => anyHas(parent) || locale.startsWith(`${parent}_`))) return false;
      return !(hasBase && (isEnglish(locale) || repeatsBase(readBundleFile(path), base)));
    };
    return [...files].filter(lacks).map(([, path]) => path);
  });
}

/** Whether a locale file mostly repeats the base file. It runs for each missing key, so it stops as early as it can. */
function repeatsBase({ messages }: BundleFile, base: BundleFile): boolean {
  let spare = messages.size - Math.max(SAME_COUNT, messages.size * SAME_SHARE);
  for (const [key, text] of messages) if (base.messages.get(key) !== text && --spare < 0) break;
  return spare >= 0;
}

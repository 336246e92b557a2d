import { KEYS, scopeControlledBy } from './keys';
import type { Property } from './properties-syntax';
import { nearestName } from '../spelling';

const KNOWN_KEYS: readonly string[] = Object.values(KEYS).flat();

/** Keys that only mean something on the JVM, or ask for what always happens here. */
const QUIET_KEY = new RegExp(
  [
    /^(?:runtime\.log|runtime\.introspector|introspector|resource\.manager|parser\.pool)\b/,
    /^(?!file\.)\w+\.resource\.loader\.|^resource\.loader\.(?!file\.)/,
    /\.(?:class|instance|description|unicode)$/,
    /^(?:output\.encoding|default\.contentType|runtime\.string_interning)$/,
    /^velocimacro\.(?:library\.autoreload|messages\.on)$/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** Behaviours that are missing here, each with the value, if any, that asks for what happens anyway. */
const MISSING_BEHAVIOURS: readonly (readonly [key: RegExp, harmlessValue?: string])[] = [
  [/^(?:parser\.space_gobbling|space\.gobbling)$/, 'bc'],
  [/^(?:directive\.if\.empty_check|directive\.if\.emptycheck)$/, 'false'],
  [/^parser\.allow_hyphen_in_identifiers$/, 'true'],
  [/^velocimacro\.(?:enable_bc_mode|arguments\.preserve_literals|preserve\.arguments\.literals)$/, 'true'],
  [/^runtime\.immutable_ranges$/, 'false'],
  [
    /^(?:userdirective|runtime\.custom_directives|directive\.evaluate\.context\.class|context\.self_reference_key)$/,
    '',
  ],
  [/^(?:eventhandler|event_handler)\./, ''],
  [/^tools\.view\.servlet\.error\.template$/],
];

/** What to tell the user about a property that has no effect. Any other key is taken for the application's own. */
export function adviceOn({ key, value }: Property): string | undefined {
  if (KNOWN_KEYS.includes(key) || scopeControlledBy(key) !== undefined) return undefined;
  const missing = MISSING_BEHAVIOURS.find(([pattern]) => pattern.test(key));
  if (missing) return missing[1] === value.toLowerCase() ? undefined : `${key} is not supported and has no effect`;
  const nearest = QUIET_KEY.test(key) ? undefined : nearestName(key, KNOWN_KEYS);
  return nearest && `${key} is not a known key; did you mean ${nearest}?`;
}

/** Warnings about properties that have no effect: misspelt, unsupported, or meant for the other dialect. */
import { nearestName, oddSpaceIn } from '../spelling';
import { DEFAULT_DIALECT, type Dialect, DIALECTS, howToChoose } from './dialects';
import { missingFeatureOf } from './java-features';
import { KEYS, scopeControlledBy, type SettingName } from './keys';
import type { ConfigProperty } from './properties-syntax';
import { adviceOnSwitch, type WarnOfProperty } from './property-values';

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

/** The warning for a property, if any. A key that is not close to a known one is taken for the application's own. */
export function adviceOn(property: ConfigProperty, dialect: Dialect, isDevelopment: boolean): string | undefined {
  const { key, writtenKey = key } = property;
  const oddSpace = oddSpaceIn(writtenKey);
  if (oddSpace) return oddSpace;
  if (KNOWN_KEYS.includes(key) || scopeControlledBy(key) !== undefined) return adviceOnSwitch(property);
  const feature = missingFeatureOf(property, dialect.name);
  if (feature && (feature.isVital || isDevelopment)) {
    return `${key} is not supported and has no effect${feature.consequence ? `: ${feature.consequence}` : ''}`;
  }
  const nearest = QUIET_KEY.test(key) ? undefined : nearestName(key, KNOWN_KEYS);
  return nearest && `${key} is not a known key; did you mean ${nearest}?`;
}

/** For each setting that one dialect lacks, the value that asks for what that dialect does anyway. */
const HARMLESS_VALUES: Partial<Record<SettingName, string>> = {
  spaceGobbling: 'bc',
  hyphensInNames: 'true',
  emptyIsFalse: 'false',
  immutableRanges: 'false',
  keepsOldMacroRules: 'true',
  allowNullAssignment: 'true',
  conditionsCheckText: 'false',
  macroVariablesAreLocal: 'false',
};

/** Keys as 2.x spells them, such as `max_loops`. They work in both dialects, so a single one is no cause to warn. */
const NEW_SPELLING = /_(?!directive)|^resource\.loader(?:s$|\.\w+\.path$)|^velocimacro\.(?:inline\.|library\.path)/;

/** Warns of each property that the chosen dialect lacks. If none was chosen, one warning says how to choose 2.4. */
export function adviseOnDialect(
  all: readonly ConfigProperty[],
  chosen: Dialect | undefined,
  warn: WarnOfProperty,
): void {
  const { name, lacks } = chosen ?? DIALECTS[DEFAULT_DIALECT];
  const lacking = all.filter(({ key, value }) =>
    lacks.some(
      (setting) => KEYS[setting].some((known) => known === key) && HARMLESS_VALUES[setting] !== value.toLowerCase(),
    ),
  );
  if (chosen)
    return lacking.forEach(({ key, place }) => warn(`${key} has no effect in the ${name} dialect`, { key, place }));
  const spelled = all.filter(
    ({ key }) => NEW_SPELLING.test(key) && (KNOWN_KEYS.includes(key) || key.endsWith('.path')),
  );
  const [first] = lacking.length > 0 || spelled.length < 2 ? lacking : spelled;
  if (!first) return;
  warn(
    `${first.key} is a key of Velocity 2.x, but the dialect is 1.7; ${howToChoose('2.4')} (or 1.7, to keep it)`,
    first,
  );
}

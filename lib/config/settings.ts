import { findCharset } from '../charsets';
import type { Warn } from '../errors';
import type { Behaviour } from '../runtime/behaviour';
import type { SyntaxOptions } from '../syntax/grammar';
import { readBehaviour, readSyntax } from './behaviour';
import { DEFAULT_DIALECT, type Dialect, DIALECT_NAMES, type DialectName, DIALECTS } from './dialects';
import { adviceOn, adviseOnDialect } from './key-advice';
import { KEYS } from './keys';
import type { Options } from './options';
import type { PropertySet } from './properties-file';
import {
  BadProperty,
  interpolatedValues,
  isTrue,
  type Item,
  type PropertyValues,
  type WarnOfProperty,
} from './property-values';
import { readRoots } from './roots';

/** Options and properties, merged and validated. */
export interface Settings {
  readonly roots: readonly string[];
  readonly charset: string;
  /** Undefined if the properties name none. The dialect's default library is then used, if it exists. */
  readonly libraries: readonly Item[] | undefined;
  /** Milliseconds for which files are taken to be unchanged. */
  readonly checkInterval: number;
  readonly layout: string | undefined;
  readonly layoutDirectory: string | undefined;
  readonly dialect: Dialect;
  readonly syntax: SyntaxOptions;
  /** The other dialect's syntax, so that a parse error can say if the template would be valid there. */
  readonly otherSyntax: { readonly name: DialectName; readonly syntax: SyntaxOptions };
  readonly behaviour: Behaviour;
  /** Whether likely slips, such as a misspelt reference, get warnings while rendering in development. */
  readonly warnsOfSlips: boolean;
}

export function readSettings(options: Options, { properties, file, missing }: PropertySet, report: Warn): Settings {
  const warn: WarnOfProperty = (reason, { key, place }) =>
    report(place ? reason : `properties: ${reason}`, place, { key, reason });
  const given = interpolatedValues(properties, warn);
  const named = given.choice('dialect', DIALECT_NAMES);
  const chosen = options.dialect ?? named;
  const dialect = DIALECTS[chosen ?? DEFAULT_DIALECT];
  const other = DIALECTS[dialect.name === '1.7' ? '2.4' : '1.7'];
  const values = given.without(dialect.lacks);
  adviseOnDialect(given.all, chosen && dialect, warn);
  for (const { property, path } of missing) warn(`include: there is no file ${path}`, property);
  // The check command does not watch, but it too is run in development.
  const isDevelopment = options.watch || process.env.NODE_ENV !== 'production';
  for (const property of values.all) {
    const advice = adviceOn(property, dialect, isDevelopment);
    if (advice) warn(advice, property);
  }
  const directory = values.text('layoutDirectory');
  const template = values.text('defaultLayout');
  const layout = options.layout ?? template ?? (directory === undefined ? false : 'Default.vm');
  const syntax = readSyntax(values, dialect, options);
  const interval = values.limit('checkInterval') ?? 2;
  return Object.freeze({
    roots: options.roots ?? readRoots(values, file, warn),
    charset: readCharset(values),
    libraries: values.list(KEYS.libraries),
    checkInterval: values.boolean('cache') === false || options.watch ? 0 : interval * 1000,
    layout: layout || undefined,
    layoutDirectory: directory ?? (template === undefined ? undefined : 'layout'),
    dialect,
    syntax,
    otherSyntax: { name: other.name, syntax: { ...syntax, ...other.grammar } },
    behaviour: readBehaviour(values, dialect, options),
    // A key about the log is no reason to stop, so here any other value is false, as in Java.
    warnsOfSlips: values.read('warnsOfSlips', isTrue) ?? true,
  });
}

function readCharset(values: PropertyValues): string {
  const named = values.read('encoding', (property) => {
    const charset = findCharset(property.value);
    if (charset === undefined) throw new BadProperty(property, `"${property.value}" is not a known charset`);
    return charset;
  });
  return named ?? 'UTF-8';
}

/** A template as the search reads it, which is before the dialect and the encoding are known. */
import { remembering, unique } from '../../lib/analysis/collections';
import { openSnapshot } from '../../lib/analysis/open';
import type { DialectName } from '../../lib/config/dialects';
import { normalizeName } from '../../lib/loader/paths';
import type { Template } from '../../lib/syntax/ast';
import { type Facts, factsOf } from '../../lib/syntax/facts';
import { parseTemplate } from '../../lib/syntax/parse';

export interface Outline {
  readonly path: string;
  readonly facts: Facts;
  /** The plain names in `#parse`, `#include` and `#extends`, as they are looked for under a root. */
  readonly parsed: readonly string[];
  readonly defined: readonly string[];
  /** The macros, and the directives of frameworks. */
  readonly called: readonly string[];
}

const syntaxOf = remembering((dialect: DialectName) => openSnapshot({ dialect, properties: {} }).cache.settings.syntax);

export const parseAs = (dialect: DialectName, name: string, text: string): Template =>
  parseTemplate({ name, text }, syntaxOf(dialect));

/** The dialect with fewer errors counts. */
export function outlineOf(path: string, text: string): Outline {
  const older = parseAs('1.7', path, text);
  const newer = older.errors.length > 0 ? parseAs('2.4', path, text) : older;
  const facts = factsOf(newer.errors.length < older.errors.length ? newer : older);
  const calls = facts.calls.flatMap(({ node }) => (node.parenthesized ? node : []));
  const files = [
    ...facts.includes.map(({ node }) => node),
    ...calls.map(({ name, args }) => (name === 'extends' ? args[0]?.value : undefined)),
  ];
  const parsed = unique(files.flatMap((file) => (file?.kind === 'string' && normalizeName(file.text)) || []));
  return {
    path,
    facts,
    parsed,
    defined: unique(facts.defines.map(({ name }) => name)),
    called: unique(calls.map(({ name }) => name)),
  };
}

/** Reads a template for the search, which runs before the dialect and the encoding are known. */
import { remembering, unique } from '../../lib/analysis/collections';
import { openSnapshot } from '../../lib/analysis/open';
import type { DialectName } from '../../lib/config/dialects';
import type { Source } from '../../lib/errors';
import { normalizeName } from '../../lib/loader/paths';
import { SPRING_MACROS } from '../../lib/runtime/flow/spring';
import type { Template } from '../../lib/syntax/ast';
import { type Facts, factsOf } from '../../lib/syntax/facts';
import { parseTemplate } from '../../lib/syntax/parse';

export interface Outline {
  readonly path: string;
  readonly facts: Facts;
  /** Whether it has a syntax error in Velocity 1.7. */
  readonly failsInOlder: boolean;
  /** The plain names in `#parse`, `#include` and `#extends`, as they are looked for under a root. */
  readonly parsed: readonly string[];
  /** The names of the macros that it defines. */
  readonly defined: readonly string[];
  /** The names of the macros, and of the directives of frameworks, that it calls. */
  readonly called: readonly string[];
}

export const callsSpringMacro = ({ called }: Outline): boolean => called.some((name) => SPRING_MACROS.has(name));

const syntaxOf = remembering((dialect: DialectName) => openSnapshot({ dialect, properties: {} }).cache.settings.syntax);

export const parseAs = (dialect: DialectName, source: Source): Template => parseTemplate(source, syntaxOf(dialect));

/** Reads the text in the dialect in which it has fewer errors. */
export function outlineOf(path: string, text: string): Outline {
  const older = parseAs('1.7', { name: path, text });
  const failsInOlder = older.errors.length > 0;
  const newer = failsInOlder ? parseAs('2.4', older.source) : older;
  const facts = factsOf(newer.errors.length < older.errors.length ? newer : older);
  const calls = facts.macroCalls;
  const parents = calls.filter(({ name }) => name === 'extends').map(({ args }) => args[0]?.value);
  const files = [...facts.includes.map(({ node }) => node), ...parents];
  const parsed = unique(files.flatMap((file) => (file?.kind === 'string' && normalizeName(file.text)) || []));
  const namesOf = (nodes: readonly { name: string }[]): string[] => unique(nodes.map(({ name }) => name));
  return { path, facts, failsInOlder, parsed, defined: namesOf(facts.macros), called: namesOf(calls) };
}

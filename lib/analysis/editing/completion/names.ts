/** Suggests the names that a project has: of directives and macros, of files, and of messages. */
import { join, posix } from 'node:path';
import { entriesIfPresent, normalizeName } from '../../../loader/paths';
import { keysIn } from '../../message-uses';
import { describeMacro, shortened } from '../describe';
import { BODY, directivesOf, synopsisOf } from '../directives';
import { type KeyMention, messagesIn } from '../messages';
import { reachableDefinitions } from '../navigation';
import type { OpenFile } from '../project';
import type { Suggestion } from './placing';

/** The directives and macros to offer after `#`. With `hasBody`, the cursor is after `#@`, which only macros follow. */
export function directiveSuggestions(open: OpenFile, hasBody: boolean): Suggestion[] {
  const { snapshot } = open.checker;
  const callOf = (name: string, parameters: readonly string[]): Suggestion => {
    const rest = `(${parameters.map((parameter) => `‹$${parameter}›`).join(' ')})${hasBody ? BODY : ''}`;
    return { name, kind: 'macro', detail: synopsisOf(hasBody ? `@${name}` : name, rest), rest };
  };
  const definitions = open.checker.macros.names().flatMap((name) => reachableDefinitions(name, open)[0] ?? []);
  const macros = definitions.map((one) => {
    const parameters = one.macro.parameters.map(({ name }) => name);
    return { ...callOf(one.macro.name, parameters), paragraphs: describeMacro(one) };
  });
  if (hasBody) return macros;
  const directives = [...directivesOf(snapshot)].map(([name, { rest, summary }]): Suggestion => {
    return { name, kind: 'directive', detail: synopsisOf(name, rest), paragraphs: [{ text: summary }], rest };
  });
  const supplied = [...open.checker.macros.supplied].map(([name, { parameters }]) => callOf(name, parameters));
  return [...directives, ...macros, ...supplied];
}

/** The other templates, relative or absolute like `typed`. `#include` also gets any file in the folder typed so far. */
export function fileSuggestions({ file, checker }: OpenFile, typed: string, directive: string): Suggestion[] {
  const { snapshot, files } = checker;
  const isRelative = typed.startsWith('.');
  const base = isRelative ? posix.dirname(file.source.name) : '.';
  const spelt = (name: string): string => {
    if (!isRelative) return typed.startsWith('/') ? `/${name}` : name;
    const relative = posix.relative(`/${base}`, `/${name}`);
    return relative.startsWith('../') ? relative : `./${relative}`;
  };
  const others = files.names().filter((name) => name !== file.source.name);
  const templates = others.map((name): Suggestion => ({ name: spelt(name), kind: 'file' }));
  const prefix = typed.slice(0, typed.lastIndexOf('/') + 1);
  const folder = normalizeName(`${base}/${prefix}`);
  if (folder === undefined) return templates;
  const extension = posix.extname(file.source.name);
  const entries = snapshot.cache.settings.roots
    .flatMap((root) => entriesIfPresent(join(root, folder)))
    .filter(({ name }) => !name.startsWith('.') && posix.join(folder, name) !== file.source.name)
    .filter((entry) => directive === 'include' || (entry.isFile() && entry.name.endsWith(extension)))
    .map((entry): Suggestion => ({ name: prefix + entry.name, kind: entry.isDirectory() ? 'folder' : 'file' }));
  return [...entries, ...templates];
}

export function keySuggestions({ bundles, possibleKeys, prefix = '' }: KeyMention): Suggestion[] {
  const messagesOf = messagesIn(bundles);
  return [...keysIn(bundles)].flatMap((key): Suggestion[] => {
    const name = key.slice(prefix.length);
    if (!key.startsWith(prefix) || !possibleKeys.test(name)) return [];
    return [{ name, kind: 'message', detail: shortened(messagesOf(key)[0]?.text ?? '', 80) }];
  });
}

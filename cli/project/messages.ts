/** Finds the bundles that templates take their messages from, and the names under which they do. */
import { basename } from 'node:path';
import { bundleFiles, readBundleFile } from '../../lib/loader/bundles';
import { SPRING_MACROS } from '../../lib/runtime/flow/spring';
import { groupBy, unique } from './collections';
import type { Declaration } from './declarations';
import { resolveLocation } from './locations';
import type { Outline } from './outline';
import { nameUnder, nearestFirst } from './paths';
import type { MessageCall } from './project';
import type { Repository } from './repository';

export interface FoundMessages {
  /** Undefined if templates need none. Spring's macros need at least an empty list. */
  readonly bundles: readonly string[] | undefined;
  /** The most used comes first. */
  readonly calls: readonly MessageCall[];
}

interface KeyUse extends MessageCall {
  readonly key: string;
}

const LOCALE_AND_EXTENSION = /(?:_[a-z]{2}(?:_[A-Za-z]{2,4}){0,2})?\.properties$/;
/** Other properties hold configuration and passwords, which must not end up in a page. */
const BUNDLE_NAME = /message|i18n|l10n|lang|locale|label|bundle|strings|text|translation|resources?$/i;
const MESSAGE_VARIABLE = /i18n|lang|msg|message|text|label|bundle|action/i;
/** So many keys of a bundle are no chance, whatever the variable is called. */
const MIN_HITS = 5;
const CALL_WITH_KEY = /\$!?\{?([A-Za-z]\w*)\.(\w+)\(\s*["']([\w.-]+)["']/g;
const SPRING_CALL = /#springMessage\w*\s*\(\s*["']([\w.-]+)["']/g;
/** `$text.cart.total` */
const KEY_AS_PATH = /\$!?\{?(text|msgs?|messages|i18n|lang|labels|bundle)\.(\w+(?:\.\w+)*)(?![\w(])/g;
/** The methods that the option `messages` gives. */
const MAP_METHODS = [
  'get',
  'getString',
  'getObject',
  'containsKey',
  'getOrDefault',
  'isEmpty',
  'size',
  'keySet',
  'entrySet',
];

export function findMessages(
  repository: Repository,
  declarations: readonly Declaration[],
  templates: readonly Outline[],
): FoundMessages {
  const bases = new Set(repository.named(/\.properties$/).map((file) => file.replace(LOCALE_AND_EXTENSION, '')));
  const declared = declarations.flatMap(({ file, bundles }) =>
    bundles.flatMap((name) => resolveLocation(repository, file, name.replace(/(?<=\w)\.(?=\w)/g, '/'), bases) ?? []),
  );
  const likely = [...bases].filter((base) => isBundle(repository, base));
  const candidates = unique([...declared, ...nearestFirst(likely, templates[0]?.path ?? repository.top)]);
  const keysOf = keyReader();
  const bundles = new Set(declared);
  const calls: MessageCall[] = [];
  const groups = [...groupBy(templates.flatMap(keyUsesIn), ({ variable }) => variable).values()];
  for (const uses of groups.sort((a, b) => b.length - a.length)) {
    const has = (base: string, { key }: KeyUse): boolean => keysOf(base).has(key);
    const answered = uses.filter((use) => candidates.some((base) => has(base, use)));
    const variable = uses[0]?.variable ?? '';
    const isTelling = MESSAGE_VARIABLE.test(variable) || isUsedAsMap(variable, templates);
    // A variable with other uses, such as `$request.get("name")`, may hit a key by chance.
    const methods = unique(answered.map(({ method }) => method)).filter((method) => {
      const count = (list: KeyUse[]): number => list.filter((use) => use.method === method).length;
      return variable === '' || (count(answered) * 2 > count(uses) && (isTelling || count(answered) >= MIN_HITS));
    });
    for (const use of answered.filter(({ method }) => methods.includes(method))) {
      if (![...bundles].some((base) => has(base, use))) bundles.add(candidates.find((base) => has(base, use)) ?? '');
    }
    if (variable) calls.push(...methods.map((method) => ({ variable, method })));
  }
  const usesSpring = templates.some(({ called }) => called.some((name) => SPRING_MACROS.has(name)));
  // Spring Boot reads this one unless it is told otherwise.
  const usual = candidates.find((base) => basename(base) === 'messages');
  if (usesSpring && bundles.size === 0 && usual !== undefined) bundles.add(usual);
  return { bundles: bundles.size > 0 || usesSpring ? [...bundles] : undefined, calls };
}

/** Whether a map can answer all that templates ask of a variable. It takes values to insert only as a list. */
export function isUsedAsMap(variable: string, templates: readonly Outline[]): boolean {
  const call = new RegExp(`\\$!?\\{?${variable}\\.(\\w+)\\((\\s*["'][^"']*["']\\s*,\\s*[^\\s[])?`, 'g');
  const calls = templates.flatMap(({ text }) => [...text.matchAll(call)]);
  const odd = calls.filter(
    ([, method = '', values]) => !MAP_METHODS.includes(method) || (values && method !== 'getOrDefault'),
  );
  // One such call among hundreds is a slip, which fails in Java too.
  return odd.length * 100 <= calls.length;
}

function isBundle({ top }: Repository, base: string): boolean {
  const [folder = ''] = (nameUnder([top], base) ?? '').split('/').slice(-2, -1);
  const hasLocales = [...bundleFiles(base).keys()].some((locale) => /^[a-z]{2}(?:_|$)/.test(locale));
  return hasLocales || BUNDLE_NAME.test(basename(base)) || (folder !== 'resources' && BUNDLE_NAME.test(folder));
}

/** Gives the keys that a bundle has in any locale. */
function keyReader(): (base: string) => ReadonlySet<string> {
  const known = new Map<string, Set<string>>();
  return (base) => {
    const keys = known.get(base) ?? new Set([...bundleFiles(base).values()].flatMap(keysIn));
    known.set(base, keys);
    return keys;
  };
}

/** What is wrong with a file is reported when a page uses it. */
function keysIn(file: string): string[] {
  try {
    return [...readBundleFile(file).messages.keys()];
  } catch {
    return [];
  }
}

/** Spring's macros have no variable. */
export function keyUsesIn({ text }: Outline): KeyUse[] {
  return [
    ...[...text.matchAll(CALL_WITH_KEY)].map(([, variable = '', method = '', key = '']) => ({ variable, method, key })),
    ...[...text.matchAll(KEY_AS_PATH)].map(([, variable = '', key = '']) => ({ variable, method: '', key })),
    ...[...text.matchAll(SPRING_CALL)].map(([, key = '']) => ({ variable: '', method: '', key })),
  ];
}

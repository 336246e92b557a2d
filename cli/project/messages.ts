/** Finds the bundles that templates take their messages from, and the names under which they do. */
import { basename } from 'node:path';
import { groupBy, remembering, unique } from '../../lib/analysis/collections';
import { keyPartOf, keysIn } from '../../lib/analysis/message-uses';
import { bundleFiles } from '../../lib/loader/bundles';
import { SPRING_MACROS } from '../../lib/runtime/flow/spring';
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
/** Under these names, `$text.cart.total` is the key `cart.total`. */
const TAKES_PATHS = /^(?:text|msgs?|messages|i18n|lang|labels|bundle)$/;
const KEY = /^[\w.-]+$/;
/** The methods that the option `messages` gives. */
const MAP_METHOD = /^(?:get|getString|getObject|containsKey|getOrDefault|isEmpty|size|keySet|entrySet)$/;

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
  const keysOf = remembering((base: string) => keysIn([base]));
  const bundles = new Set(declared);
  const calls: MessageCall[] = [];
  const groups = [...groupBy(templates.flatMap(keyUsesIn), ({ variable }) => variable).values()];
  for (const uses of groups.sort((a, b) => b.length - a.length)) {
    const has = (base: string, { key }: KeyUse): boolean => keysOf(base).has(key);
    const answered = uses.filter((use) => candidates.some((base) => has(base, use)));
    const variable = uses[0]?.variable ?? '';
    const isTelling = answered.length > 0 && (MESSAGE_VARIABLE.test(variable) || isUsedAsMap(variable, templates));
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
  const calls = templates.flatMap(({ facts }) =>
    facts.reads.flatMap(
      ({
        node: {
          name,
          members: [first],
        },
      }) => (name === variable && first?.kind === 'method' ? first : []),
    ),
  );
  const odd = calls.filter(({ name, args: [key, values] }) => {
    return (
      !MAP_METHOD.test(name) || (key?.kind === 'string' && values && values.kind !== 'list' && name !== 'getOrDefault')
    );
  });
  // One such call among hundreds is a slip, which fails in Java too.
  return odd.length * 100 <= calls.length;
}

function isBundle({ top }: Repository, base: string): boolean {
  const [folder = ''] = (nameUnder([top], base) ?? '').split('/').slice(-2, -1);
  const hasLocales = [...bundleFiles(base).keys()].some((locale) => /^[a-z]{2}(?:_|$)/.test(locale));
  return hasLocales || BUNDLE_NAME.test(basename(base)) || (folder !== 'resources' && BUNDLE_NAME.test(folder));
}

/** Spring's macros have no variable. */
export function keyUsesIn({ facts }: Outline): KeyUse[] {
  const ofReferences = facts.reads.flatMap(({ node: { name: variable, members } }) => {
    const [first] = members;
    if (first?.kind === 'method') return { variable, method: first.name, key: keyPartOf(first)?.text ?? '' };
    const count = members.findIndex(({ kind }) => kind !== 'property');
    const path = TAKES_PATHS.test(variable) ? members.slice(0, count < 0 ? undefined : count) : [];
    return { variable, method: '', key: path.map((member) => keyPartOf(member)?.text).join('.') };
  });
  const ofMacros = facts.calls.flatMap(
    ({
      node: {
        name,
        args: [code],
      },
    }) =>
      name.startsWith('springMessage') && code?.value.kind === 'string'
        ? { variable: '', method: '', key: code.value.text }
        : [],
  );
  return [...ofReferences, ...ofMacros].filter(({ key }) => KEY.test(key));
}

/** Finds the bundles that templates take their messages from, and the names under which they do. */
import { basename } from 'node:path';
import { groupBy, remembering, unique } from '../../lib/analysis/collections';
import { keyPartOf, keysIn } from '../../lib/analysis/message-uses';
import { bundleFiles } from '../../lib/loader/bundles';
import { nameUnder } from '../../lib/loader/paths';
import type { Reference } from '../../lib/syntax/ast';
import type { ConfiguredGroup } from './configuration';
import { callsSpringMacro, type Outline } from './outline';
import { nearestFirst } from './paths';
import type { MessageCall } from './project';

interface FoundMessages {
  /** Undefined if templates need none. Spring's macros need at least an empty list. */
  readonly bundles: readonly string[] | undefined;
  /** The calls on the most used variable come first. */
  readonly calls: readonly MessageCall[];
  /** Whether a map can answer all that templates ask of a variable. */
  readonly isUsedAsMap: (variable: string) => boolean;
}

type KeyUse = MessageCall & { readonly key: string };

/** Properties files of other names hold configuration and passwords, which must not end up in a page. */
const BUNDLE_NAME = /message|i18n|l10n|lang|locale|label|bundle|strings|text|translation|resources?$/i;
const MESSAGE_VARIABLE = /i18n|lang|msg|message|text|label|bundle|action/i;
/** So many keys of a bundle are no chance, whatever the variable is called. */
const MIN_HITS = 5;
/** Under these names, `$text.cart.total` is the key `cart.total`. */
const TAKES_PATHS = /^(?:text|msgs?|messages|i18n|lang|labels|bundle)$/;
const KEY = /^[\w.-]+$/;
/** The methods that the option `messages` gives. */
const MAP_METHOD = /^(?:get|getString|getObject|containsKey|getOrDefault|isEmpty|size|keySet|entrySet)$/;

export function findMessages({ survey, templates, declarations }: ConfiguredGroup): FoundMessages {
  const { top } = survey.repository;
  const bundles = new Set(declarations.flatMap((declaration) => declaration.bundles));
  const likely = survey.repository.bundles().filter((base) => isBundle(top, base));
  const candidates = unique([...bundles, ...nearestFirst(likely, templates[0]?.path ?? top)]);
  const keysOf = remembering((base: string) => keysIn([base]));
  const bundleWith = (key: string, bases: string[]): string | undefined => bases.find((base) => keysOf(base).has(key));
  const references = templates.flatMap(({ facts }) => facts.reads.map(({ node }) => node));
  const byName = groupBy(references, ({ name }) => name);
  const isUsedAsMap = (variable: string): boolean => suitMap(byName.get(variable) ?? []);
  const calls: MessageCall[] = [];
  const byVariable = [...groupBy(templates.flatMap(keyUsesIn), ({ variable }) => variable)];
  for (const [variable, uses] of byVariable.sort(([, a], [, b]) => b.length - a.length)) {
    const answered = uses.filter(({ key }) => bundleWith(key, candidates));
    const isTelling = MESSAGE_VARIABLE.test(variable) || isUsedAsMap(variable);
    // A variable with other uses, such as `$request.get("name")`, may hit a key by chance.
    const methods = unique(answered.map(({ method }) => method)).filter((method) => {
      const count = (list: KeyUse[]): number => list.filter((use) => use.method === method).length;
      return variable === '' || (count(answered) * 2 > count(uses) && (isTelling || count(answered) >= MIN_HITS));
    });
    for (const { method, key } of answered)
      if (methods.includes(method) && !bundleWith(key, [...bundles])) bundles.add(bundleWith(key, candidates) ?? '');
    if (variable) calls.push(...methods.map((method) => ({ variable, method })));
  }
  const usesSpring = templates.some(callsSpringMacro);
  // Spring Boot reads this one unless it is told otherwise.
  const usual = candidates.find((base) => basename(base) === 'messages');
  if (usesSpring && bundles.size === 0 && usual !== undefined) bundles.add(usual);
  return { bundles: bundles.size > 0 || usesSpring ? [...bundles] : undefined, calls, isUsedAsMap };
}

/** Whether a map can answer the calls in these references. It takes the values for a message only as a list. */
function suitMap(references: readonly Reference[]): boolean {
  const calls = references.flatMap(({ members: [first] }) => (first?.kind === 'method' ? first : []));
  const odd = calls.filter(({ name, args: [key, values] }) => {
    const hasLooseValues = key?.kind === 'string' && values && values.kind !== 'list' && name !== 'getOrDefault';
    return hasLooseValues || !MAP_METHOD.test(name);
  });
  // One such call among hundreds is a slip, which fails in Java too.
  return odd.length * 100 <= calls.length;
}

function isBundle(top: string, base: string): boolean {
  const [folder = ''] = (nameUnder([top], base) ?? '').split('/').slice(-2, -1);
  const hasLocales = [...bundleFiles(base).keys()].some((locale) => /^[a-z]{2}(?:_|$)/.test(locale));
  return hasLocales || BUNDLE_NAME.test(basename(base)) || (folder !== 'resources' && BUNDLE_NAME.test(folder));
}

/** What a template may mean as keys of messages. The uses in Spring's macros have no variable. */
export function keyUsesIn({ facts }: Outline): KeyUse[] {
  const ofReferences = facts.reads.flatMap(({ node: { name: variable, members } }) => {
    const [first] = members;
    if (first?.kind === 'method') return { variable, method: first.name, key: keyPartOf(first)?.text ?? '' };
    const count = members.findIndex(({ kind }) => kind !== 'property');
    const path = TAKES_PATHS.test(variable) ? members.slice(0, count < 0 ? undefined : count) : [];
    return { variable, method: '', key: path.map((member) => keyPartOf(member)?.text).join('.') };
  });
  const ofMacros = facts.calls.flatMap(({ node: { name, args } }) => {
    const code = name.startsWith('springMessage') ? args[0]?.value : undefined;
    return code?.kind === 'string' ? { variable: '', method: '', key: code.text } : [];
  });
  return [...ofReferences, ...ofMacros].filter(({ key }) => KEY.test(key));
}

/** From a name to its definition, and from a macro to its calls. */
import { uniqueBy } from '../collections';
import { type Definition, definitionsByName } from '../template-graph';
import { directivesOf } from './directives';
import { type Mention, mentionAt } from './mentions';
import { keyAt, messagesIn } from './messages';
import { type EditedProject, type OpenFile, type Site, siteIn } from './project';
import { Variables } from './variables';

export function definitionsAt(open: OpenFile, cursor: number): Site[] {
  const { file, checker } = open;
  const key = keyAt(open, cursor);
  if (key) return messagesIn(key.bundles)(key.key).flatMap(({ site }, rank) => (rank === 0 ? site : []));
  const mention = mentionAt(file.facts.template, cursor);
  if (mention?.kind === 'file') {
    const name = checker.snapshot.nameOf(mention.name, file.source);
    return name === undefined ? [] : [siteIn(open, { name, text: '' }, { offset: 0, end: 0 })];
  }
  if (mention?.kind !== 'reference') return macrosOf(open, mention).map((one) => siteOf(open, one));
  const origins = mention.step === 0 ? new Variables(open, cursor).originsOf(mention.reference) : [];
  return origins.map(({ source, nameSpan }) => siteIn(open, source, nameSpan));
}

type MacroUses = Readonly<Record<'definitions' | 'calls', Site[]>>;

const siteOf = (open: OpenFile, { file, macro }: Definition): Site => siteIn(open, file.source, macro.nameSpan);

/** Several projects may share a library, so its calls are looked for in all. */
export function macroUsesAt(open: OpenFile, cursor: number, projects: readonly EditedProject[]): MacroUses {
  const macros = macrosOf(open, mentionAt(open.file.facts.template, cursor));
  const name = macros[0]?.macro.name ?? '';
  const isMeant = ({ file }: Definition): boolean => macros.some((one) => one.file.path === file.path);
  const calls = (name === '' ? [] : projects.flatMap((project) => project.allFiles())).flatMap((other) => {
    const own = other.file.facts.calls.filter(({ node }) => node.name === name);
    const mayGetIt = own.length > 0 && definitionsOf(name, other).some(isMeant);
    return mayGetIt ? own.map(({ node }) => siteIn(other, other.file.source, node.clauses[0].nameSpan)) : [];
  });
  const definitions = macros.map((one) => siteOf(open, one));
  return { definitions, calls: uniqueBy(calls, ({ offset, source }) => `${offset} ${source.name}`) };
}

/** The macros that a mention may mean. */
export function macrosOf(open: OpenFile, mention: Mention | undefined): readonly Definition[] {
  const { file, checker } = open;
  if (mention?.kind === 'macro-definition') return definitionsByName([file]).get(mention.name) ?? [];
  const isCall = mention?.kind === 'directive' && !directivesOf(checker.snapshot).has(mention.name);
  return isCall ? definitionsOf(mention.name, open) : [];
}

/** The macro's reachable definitions, or else all its definitions: the author has probably forgotten a `#parse`. */
function definitionsOf(name: string, open: OpenFile): readonly Definition[] {
  const reachable = reachableDefinitions(name, open);
  return reachable.length > 0 ? reachable : open.checker.macros.all(name);
}

/** A template's own macro wins, unless a template that ran earlier defined the same name. */
export function reachableDefinitions(name: string, { file, checker }: OpenFile): Definition[] {
  const visible = checker.macros.visible(name, file);
  const own = visible.filter((one) => one.file === file);
  if (own.length === 0 || own.length === visible.length) return visible;
  return [...own, ...visible.filter((one) => checker.graph.usersOf(file).includes(one.file))];
}

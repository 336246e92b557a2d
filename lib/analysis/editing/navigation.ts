/** From a name to its definition, and from a macro to its calls. */
import { bindingsOf } from './bindings';
import { directivesOf } from './directives';
import { callsOf, definitionsOf, type Macro, macrosIn, nameSiteOf } from './macros';
import { type Mention, mentionAt } from './mentions';
import { keyAt, messagesIn } from './messages';
import { type Site, siteIn } from './parts';
import type { DraftFile, EditedProject } from './project';

export function definitionsAt(file: DraftFile, cursor: number): Site[] {
  const key = keyAt(file, cursor);
  if (key)
    return messagesIn(key.bundles)(key.key)
      .slice(0, 1)
      .map(({ site }) => site);
  const mention = mentionAt(file, cursor);
  if (mention?.kind === 'file') {
    const name = file.checker.snapshot.nameOf(mention.name, file.source);
    return name === undefined
      ? []
      : [{ source: { name: file.checker.files.pathOf(name), text: '' }, offset: 0, end: 0 }];
  }
  if (mention?.kind !== 'reference') return macrosOf(file, mention).map(nameSiteOf);
  const { name, offset } = mention.reference;
  return mention.step === 0 ? bindingsOf(name, file, offset).map((binding) => siteIn(binding.file, binding)) : [];
}

/** Several projects may share a library, so its calls are looked for in all. */
export function macroUsesAt(
  file: DraftFile,
  cursor: number,
  projects: readonly EditedProject[],
): { definitions: Site[]; calls: Site[] } {
  const macros = macrosOf(file, mentionAt(file, cursor));
  const name = macros[0]?.part.node.name;
  const paths = macros.map((macro) => macro.file.path);
  const calls = name === undefined ? [] : projects.flatMap((project) => callsOf(name, paths, project));
  const unique = new Map(calls.map((call) => [`${call.offset} ${call.source.name}`, call]));
  return { definitions: macros.map(nameSiteOf), calls: [...unique.values()] };
}

function macrosOf(file: DraftFile, mention: Mention | undefined): Macro[] {
  if (mention?.kind === 'macro-definition') return macrosIn(file, mention.name);
  const isCall = mention?.kind === 'directive' && !directivesOf(file.checker.snapshot).has(mention.name);
  return isCall ? definitionsOf(mention.name, file) : [];
}

/** Which `#macro` a call means, and which calls a `#macro` has. */
import type { MacroDefinition, Text } from '../../syntax/ast';
import type { Part } from '../../syntax/draft';
import { directiveMention } from './mentions';
import { partsOfKind, type Site, siteIn } from './parts';
import type { DraftFile, EditedProject } from './project';

export interface Macro {
  readonly file: DraftFile;
  readonly part: Part<MacroDefinition>;
}

export function macrosIn(file: DraftFile, name: string): Macro[] {
  return file.syntax.macros.flatMap((node) => {
    const part = node.name === name ? file.partOf(node) : undefined;
    return part ? { file, part } : [];
  });
}

const filesNamed = (names: readonly string[], from: DraftFile): DraftFile[] => [
  ...new Set(names.flatMap((name) => from.project.fileNamed(name, from) ?? [])),
];

/** Those that a call in this file may get. A library may have one that is not saved yet. */
export function reachableDefinitions(name: string, file: DraftFile): Macro[] {
  const { macros, graph } = file.checker;
  const visible = macros.visible(name, file).map((definition) => definition.name);
  const files = filesNamed(visible.length > 0 ? visible : graph.libraries, file);
  if (!files.includes(file)) return files.flatMap((one) => macrosIn(one, name));
  // A file that has its own is beaten only by one that has run before it.
  const users = files.length > 1 ? graph.usersOf(file.source.name) : [];
  return [file, ...files.filter(({ source }) => users.includes(source.name))].flatMap((one) => macrosIn(one, name));
}

/** If none is in reach, those in the other files, which the author has probably forgotten to parse. */
export function definitionsOf(name: string, file: DraftFile): Macro[] {
  const reachable = reachableDefinitions(name, file);
  if (reachable.length > 0) return reachable;
  const others = file.checker.macros.elsewhere(name, file).map((definition) => definition.name);
  return filesNamed(others, file).flatMap((other) => macrosIn(other, name));
}

/** One for each name that this file can call. */
export function reachableMacros(file: DraftFile): Macro[] {
  const { macros, graph } = file.checker;
  const inLibraries = filesNamed(graph.libraries, file).flatMap(({ syntax }) => syntax.macros.map(({ name }) => name));
  return [...new Set([...macros.allMacros(file), ...inLibraries])].flatMap(
    (name) => reachableDefinitions(name, file)[0] ?? [],
  );
}

export function nameSiteOf({ file, part }: Macro): Site {
  return siteIn(file, partsOfKind(part.children, 'word')[0] ?? part);
}

/** The calls in a project that may get the macro of this name in one of these files. */
export function callsOf(name: string, paths: readonly string[], project: EditedProject): Site[] {
  return project
    .filesWith(name)
    .filter((file) => definitionsOf(name, file).some((macro) => paths.includes(macro.file.path)))
    .flatMap((file) =>
      partsOfKind(file.parts, 'directive-name')
        .map((part) => directiveMention(file, part, part.node.name))
        .filter((mention) => mention.name === name)
        .map((mention) => siteIn(file, mention)),
    );
}

/** The last comes first. Completion asks for the comment of each macro in a library. */
const commentsByFile = new WeakMap<DraftFile, Part<Text>[]>();

/** The comments that stand right above a macro, without their marks. */
export function commentAbove({ file, part }: Macro): string {
  const { text } = file.source;
  const lines: string[] = [];
  let start = part.offset;
  const comments = commentsByFile.get(file) ?? partsOfKind(file.parts, 'text').reverse();
  commentsByFile.set(file, comments);
  for (const { node, offset, end } of comments) {
    if (end > start) continue;
    const gap = text.slice(end, start);
    const isAdjacent =
      node.role === 'line-comment' ? /^[ \t]*$/.test(gap) : /^[ \t]*(?:(?:\r\n?|\n)[ \t]*)?$/.test(gap);
    const startsLine = text.slice(text.lastIndexOf('\n', offset) + 1, offset).trim() === '';
    if (node.role === 'verbatim' || !isAdjacent || !startsLine) break;
    lines.unshift(withoutMarks(text.slice(offset, end)));
    start = offset;
  }
  return lines.join('\n').trim();
}

function withoutMarks(comment: string): string {
  const inner = comment.startsWith('##') ? comment.replace(/^#+/, '').trimEnd() : comment.slice(2, -2);
  return inner
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^[ \t]*\*+/, '').trim())
    .join('\n');
}

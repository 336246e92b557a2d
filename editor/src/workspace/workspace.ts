/** The editor's folders, and the folder and the project that an open document belongs to. */
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { foldersAround, holds } from '../../../cli/project/paths';
import { isTopOfProject } from '../../../cli/project/repository';
import type { EditedProject } from '../../../lib/analysis/editing/project';
import { unlessBroken } from '../../../lib/analysis/open';
import { isFolder } from '../../../lib/loader/paths';
import { documents } from '../connection';
import { SECONDS_TO_SEARCH, withinSeconds } from '../time-limit';
import { Folder } from './folder';

/** A document that is a template, with its real path. */
export interface OpenTemplate {
  readonly document: TextDocument;
  readonly folder: Folder;
  readonly project: EditedProject;
  readonly path: string;
}

const TEMPLATE_LANGUAGE = /velocity|^vtl$/i;

/** The folders that the editor has named, by URI. */
const named = new Map<string, Folder>();
/** The folders around files that lie in no named folder, by path. */
const guessed = new Map<string, Folder>();
let commonSettings: unknown;

export const allFolders = (): Folder[] => [...named.values(), ...guessed.values()];

export function changeFolders(added: { uri: string }[], removed: { uri: string }[] = []): void {
  for (const { uri } of removed) named.delete(uri);
  for (const { uri } of added) {
    const top = pathOf(uri)?.replace(/(?<=[^:])[\\/]$/, '');
    if (top !== undefined) named.set(uri, new Folder(top, true, commonSettings, documentAt));
  }
}

/** The settings also count for the folders that come later. */
export function configureAll(settings: unknown): void {
  commonSettings = settings;
  for (const folder of allFolders()) folder.configure(settings);
}

/** Undefined for another kind of document, such as the properties. It throws if the project cannot be read. */
export function templateOf(document: TextDocument): OpenTemplate | undefined {
  const given = placeOf(document);
  const folder = folderOf(given);
  const [projects, path] = [folder.loadProjects(), folder.toReal(given)];
  if (!TEMPLATE_LANGUAGE.test(document.languageId) && !projects.isTemplate(path)) return undefined;
  return { document, folder, path, project: withinSeconds(SECONDS_TO_SEARCH, () => projects.preparedFor(path)) };
}

/** The innermost named folder around a file, or else the nearest top of a project, or else the file's own folder. */
function folderOf(path: string): Folder {
  const around = [...named.values()].filter(({ top }) => holds(top, path) && isFolder(top));
  const [innermost] = around.sort((a, b) => b.top.length - a.top.length);
  if (innermost) return innermost;
  const existing = foldersAround(path).filter(isFolder);
  const projectTop = existing.find(isTopOfProject);
  const top = projectTop ?? existing[0] ?? dirname(path);
  const folder = guessed.get(top) ?? new Folder(top, projectTop !== undefined, commonSettings, documentAt);
  guessed.set(top, folder);
  return folder;
}

/** Undefined for a document that is no file, such as one that was never saved. */
export const pathOf = (uri: string): string | undefined => unlessBroken(() => fileURLToPath(uri));

/** The URI of an open document keeps the spelling that the editor gave it. */
export function uriOf(realPath: string, folder: Folder): string {
  const path = folder.toEditor(realPath);
  return documentAt(path)?.uri ?? pathToFileURL(path).href;
}

const documentAt = (path: string): TextDocument | undefined => documents.all().find((one) => placeOf(one) === path);

/** The path of a document. One that is no file gets a made-up name in the first folder. */
function placeOf({ uri }: TextDocument): string {
  return pathOf(uri) ?? join([...named.values()][0]?.top ?? tmpdir(), encodeURIComponent(uri));
}

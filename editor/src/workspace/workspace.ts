/** The editor's folders and open documents, and which project a document belongs to. */
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { foldersAround, holds } from '../../../cli/project/paths';
import { isTopOfProject } from '../../../cli/project/repository';
import type { EditedProject } from '../../../lib/analysis/editing/project';
import { isFolder } from '../../../lib/loader/paths';
import { Folder, type FolderHost } from './folder';

/** A document that is a template, with its real path. */
export interface OpenTemplate {
  readonly document: TextDocument;
  readonly folder: Folder;
  readonly project: EditedProject;
  readonly path: string;
}

const TEMPLATE_LANGUAGE = /velocity|^vtl$/i;

/** Undefined for a document that is no file, such as one that was never saved. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export class Workspace implements FolderHost {
  private readonly named = new Map<string, Folder>();
  /** Those of files that lie in no folder that the editor has named. */
  private readonly guessed = new Map<string, Folder>();

  constructor(
    private readonly documents: { all(): TextDocument[] },
    private settings: unknown,
    readonly log: (text: string) => void,
  ) {}

  get folders(): Folder[] {
    return [...this.named.values(), ...this.guessed.values()];
  }

  addFolder(uri: string): void {
    const top = pathOf(uri)?.replace(/(?<=[^:])[\\/]$/, '');
    if (top !== undefined) this.named.set(uri, this.newFolder(top, true));
  }

  removeFolder(uri: string): void {
    this.named.delete(uri);
  }

  /** For all folders, also for those that come later. */
  configure(settings: unknown): void {
    this.settings = settings;
    for (const folder of this.folders) folder.configure(settings);
  }

  textInEditor(path: string): string | undefined {
    return this.documentAt(path)?.getText();
  }

  /** An open document keeps the spelling that the editor gave it. */
  uriOf(path: string): string {
    return this.documentAt(path)?.uri ?? pathToFileURL(path).href;
  }

  /** Undefined for another kind of document, such as the properties. It throws if the project cannot be read. */
  templateOf(document: TextDocument): OpenTemplate | undefined {
    const given = this.placeOf(document);
    const folder = this.folderOf(given);
    const path = folder.toReal(given);
    if (!TEMPLATE_LANGUAGE.test(document.languageId) && !folder.loadProjects().isTemplate(path)) return undefined;
    return { document, folder, path, project: folder.projectOf(given) };
  }

  private documentAt(path: string): TextDocument | undefined {
    return this.documents.all().find((document) => this.placeOf(document) === path);
  }

  /** A document that is no file gets a made-up name in the first folder. */
  private placeOf({ uri }: TextDocument): string {
    return pathOf(uri) ?? join([...this.named.values()][0]?.top ?? tmpdir(), encodeURIComponent(uri));
  }

  private folderOf(path: string): Folder {
    const around = [...this.named.values()].filter(({ top }) => holds(top, path) && isFolder(top));
    const [innermost] = around.sort((a, b) => b.top.length - a.top.length);
    if (innermost) return innermost;
    const existing = foldersAround(path).filter(isFolder);
    const marked = existing.find(isTopOfProject);
    const top = marked ?? existing[0] ?? dirname(path);
    const folder = this.guessed.get(top) ?? this.newFolder(top, marked !== undefined);
    this.guessed.set(top, folder);
    return folder;
  }

  private newFolder(top: string, searches: boolean): Folder {
    return new Folder(top, searches, this.settings, this);
  }
}

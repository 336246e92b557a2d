/** A project as an editor has it: some files have text that is not saved, and any file may be half typed. */
import { Fault, type Place, type Source } from '../../errors';
import type { Span } from '../../syntax/ast';
import type { Checker } from '../checker';
import { errorOf } from '../checks/syntax';
import { remembering, unique } from '../collections';
import { type Finding, ofCheck } from '../finding';
import type { Inspection } from '../inspection';
import { isReadable } from '../message-uses';
import { orFault } from '../open';
import type { TemplateFile } from '../template-graph';

/** A template that the editor asks about. Its `checker` sees the texts that the editor has at this moment. */
export interface OpenFile {
  readonly path: string;
  readonly file: TemplateFile;
  readonly checker: Checker;
  readonly project: EditedProject;
}

/** A span in any file. Its source is named by the file's path. */
export interface Site extends Span {
  readonly source: Source;
}

export function siteIn({ checker, file, path }: OpenFile, { name, text }: Source, { offset, end }: Span): Site {
  return { source: { name: name === file.source.name ? path : checker.files.pathOf(name), text }, offset, end };
}

/** Calls for messages that the application answers itself, such as `$i18n.getText("key")`. */
interface OwnMessages {
  readonly calls: readonly { readonly variable: string; readonly method: string }[];
  readonly bundles: readonly string[];
}

export class EditedProject {
  readonly ownMessages: OwnMessages;
  /** The paths that the editor has asked about, of which some may never have been saved. */
  private readonly opened = new Set<string>();

  /** `textInEditor` is undefined for a file that is not open. */
  constructor(
    readonly inspection: Inspection,
    private readonly textInEditor: (path: string) => string | undefined,
    { calls, bundles }: OwnMessages = { calls: [], bundles: [] },
  ) {
    this.ownMessages = { calls, bundles: bundles.filter(isReadable) };
  }

  /** Reads all that the file's checks need of the other files. In a large project that takes a while, once. */
  prepare(path: string): void {
    const { checker, name } = this.inspection.checkerOf(path);
    checker.mockedPagesAround(name);
  }

  /** What `check` would find in the file if it had this text. The other files count as they are saved. */
  findingsIn(path: string, text: string): Finding[] {
    this.opened.add(path);
    const { checker, name } = this.inspection.checkerOf(path);
    // The editor may show a file that a render cannot decode, so the saved file is checked for encoding errors.
    const saved = orFault(() => checker.snapshot.text(name, { name, text }));
    const errors = saved instanceof Fault ? ofCheck([errorOf(saved)], 'encoding') : [];
    const moved = errors.map((error) => ({ ...error, place: movedTo({ name: path, text }, error.place) }));
    return [...moved, ...checker.checkText({ name, text })];
  }

  fileAt(path: string): OpenFile {
    this.opened.add(path);
    return this.opener()(path);
  }

  allFiles(): OpenFile[] {
    return unique([...this.inspection.templates, ...this.opened]).map(this.opener());
  }

  /** Gives a function that opens files by path. The files that one such function opens share their checker's cache. */
  private opener(): (path: string) => OpenFile {
    const edited = remembering((saved: Checker) => {
      // For a file that is not on disk, the checker asks by name instead of by path, so map names back to paths.
      const open = [...this.opened].filter((path) => this.textInEditor(path) !== undefined);
      const own = open.filter((path) => this.inspection.checkerOf(path).checker === saved);
      const paths = new Map(own.map((path) => [this.inspection.checkerOf(path).name, path]));
      return saved.withTexts((path) => this.textInEditor(paths.get(path) ?? path), [...paths.keys()]);
    });
    return (path) => {
      const { checker, name } = this.inspection.checkerOf(path);
      return { path, file: edited(checker).graph.read(name), checker: edited(checker), project: this };
    };
  }
}

/** Finds a place of the saved file in the edited one, by the text before it. Failing that, it is the start. */
function movedTo(source: Source, place: Place | undefined): Place {
  const before = place?.source.text.slice(0, place.offset) ?? '';
  const landmark = source.text.startsWith(before) ? before : before.slice(before.lastIndexOf('\n') + 1);
  const start = source.text.indexOf(landmark);
  return { source, offset: start < 0 ? 0 : start + landmark.length };
}

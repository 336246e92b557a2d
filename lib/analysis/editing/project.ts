/** A project as an editor has it: some files have text that is not saved, and any file may be half typed. */
import { type Place, type Source, toFault } from '../../errors';
import { withoutWaiting } from '../../runtime/waiting/pending';
import { type Draft, parseDraft } from '../../syntax/draft';
import type { Checker } from '../checker';
import { errorOf } from '../checks/errors';
import { type Finding, ofCheck } from '../finding';
import type { Inspection } from '../inspection';
import { isReadable } from '../message-uses';

/** A template of the project. Its source has its name under the roots. */
export interface DraftFile extends Draft {
  readonly path: string;
  readonly checker: Checker;
  readonly project: EditedProject;
  /** If the text is cut off at the cursor: the file with the rest too, which may define more. */
  readonly whole?: DraftFile;
}

export const wholeOf = (file: DraftFile): DraftFile => file.whole ?? file;

/** Calls for messages that the application answers itself, such as `$i18n.getText("key")`. */
export interface OwnMessages {
  readonly calls: readonly { readonly variable: string; readonly method: string }[];
  readonly bundles: readonly string[];
}

export class EditedProject {
  readonly ownMessages: OwnMessages;
  private readonly files = new Map<string, DraftFile>();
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
  findingsIn(path: string, text: string, options?: { withMockData: boolean }): Finding[] {
    this.opened.add(path);
    const { checker, name } = this.inspection.checkerOf(path);
    const findings = checker.checkText({ name, text }, options);
    try {
      withoutWaiting(checker.snapshot.text(name, { name, text }));
      return findings;
    } catch (thrown) {
      // The editor may well read bytes that a render cannot.
      const errors = ofCheck([errorOf(toFault(thrown))], 'encoding');
      return [...errors.map((error) => ({ ...error, place: movedTo({ name: path, text }, error.place) })), ...findings];
    }
  }

  /** Undefined if the file cannot be read. */
  fileAt(path: string): DraftFile | undefined {
    this.opened.add(path);
    const { checker, name } = this.inspection.checkerOf(path);
    return this.read(checker, name, path);
  }

  /** The file that this name means to another. */
  fileNamed(name: string, from: DraftFile): DraftFile | undefined {
    const { files } = from.checker;
    const path = files.pathOf(name);
    return path === files.pathOf(from.source.name) ? wholeOf(from) : this.read(from.checker, name, path);
  }

  /** The templates that have this text somewhere. Only those are parsed. */
  filesWith(text: string): DraftFile[] {
    return [...new Set([...this.inspection.templates, ...this.opened])].flatMap((path) => {
      const { checker, name } = this.inspection.checkerOf(path);
      return (this.textOf(checker, name, path)?.includes(text) && this.read(checker, name, path)) || [];
    });
  }

  private read(checker: Checker, name: string, path: string): DraftFile | undefined {
    const text = this.textOf(checker, name, path);
    if (text === undefined) return undefined;
    const known = this.files.get(path);
    if (known?.source.text === text && known.source.name === name && known.checker === checker) return known;
    const file = {
      ...parseDraft({ name, text }, checker.snapshot.cache.settings.syntax),
      path,
      checker,
      project: this,
    };
    this.files.set(path, file);
    return file;
  }

  private textOf({ snapshot }: Checker, name: string, path: string): string | undefined {
    try {
      const text = this.textInEditor(path) ?? withoutWaiting(snapshot.text(name, { name, text: '' }));
      return text.length <= snapshot.behaviour.limits.sourceSize ? text : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Finds a place of the saved file in the edited one, by the text before it. Failing that, it is the start. */
function movedTo(source: Source, place: Place | undefined): Place {
  const before = place?.source.text.slice(0, place.offset) ?? '';
  const landmark = source.text.startsWith(before) ? before : before.slice(before.lastIndexOf('\n') + 1);
  const start = source.text.indexOf(landmark);
  return { source, offset: start < 0 ? 0 : start + landmark.length };
}

/** The file that a `#parse` or `#include` in another one names. */
export function includedFile(written: string, from: DraftFile): DraftFile | undefined {
  const name = from.checker.snapshot.nameOf(written, from.source);
  return name === undefined ? undefined : from.project.fileNamed(name, from);
}

/**
 * The findings of one open document. The check of mock data follows every macro of a page, which on some pages takes
 * longer than a keystroke may. There it waits for a pause, and its last findings stand in until then.
 */
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { type Finding, findingOf, ofCheck } from '../../lib/analysis/finding';
import { describePlace, toFault } from '../../lib/errors';
import { SECONDS_TO_ANSWER, withinSeconds } from './time-limit';
import type { OpenTemplate, Workspace } from './workspace/workspace';

interface Result {
  readonly text: string;
  /** Undefined if the document is no template. */
  readonly findings: readonly Finding[] | undefined;
  readonly isComplete: boolean;
}

const SLOW_MILLISECONDS = 60;
/** One slow run says little, since the first runs cold code. */
const SLOW_RUNS = 2;

export class DocumentCheck {
  private latest: Result | undefined;
  private ofMockData: readonly Finding[] = [];
  private slowRuns = 0;

  constructor(
    readonly document: TextDocument,
    private readonly workspace: Workspace,
  ) {}

  /** Each text is checked once, even if that fails. */
  current(): Result {
    if (this.latest?.text !== this.document.getText()) this.latest = this.run(this.slowRuns < SLOW_RUNS);
    return this.latest;
  }

  complete(): void {
    this.latest = this.run(true);
  }

  /** For when another file has changed. */
  forget(): void {
    this.latest = undefined;
  }

  private run(isComplete: boolean): Result {
    const text = this.document.getText();
    try {
      const open = this.workspace.templateOf(this.document);
      const find = (): Finding[] | undefined => open && (isComplete ? this.all(open, text) : this.quick(open, text));
      return { text, findings: withinSeconds(SECONDS_TO_ANSWER, find), isComplete };
    } catch (thrown) {
      const { code, message, place } = toFault(thrown);
      const reason = `${place ? `${describePlace(place)}: ` : ''}${message}`;
      const finding = findingOf('not-checked', 'warning', { code, message: `this template is not checked: ${reason}` });
      return { text, findings: [finding], isComplete: true };
    }
  }

  private all({ project, path }: OpenTemplate, text: string): Finding[] {
    const start = performance.now();
    // Counted beforehand, since a run that is stopped never comes back.
    this.slowRuns++;
    const findings = project.findingsIn(path, text);
    if (performance.now() - start <= SLOW_MILLISECONDS) this.slowRuns = 0;
    this.ofMockData = ofCheck(findings, 'mock-data');
    return findings;
  }

  private quick({ project, path }: OpenTemplate, text: string): Finding[] {
    const findings = project.findingsIn(path, text, { withMockData: false });
    return [...findings, ...this.ofMockData.flatMap((one) => movedInto(text, one))];
  }
}

/** A finding of an earlier text stays if all before it or all after it is the same, and so is the next character. */
function movedInto(text: string, finding: Finding): Finding[] {
  const { place, end = 0, fix } = finding;
  if (!place) return [];
  const { source, offset } = place;
  const keepsStart = text.slice(0, end + 1) === source.text.slice(0, end + 1);
  if (!keepsStart && !text.endsWith(source.text.slice(offset))) return [];
  const shift = keepsStart ? 0 : text.length - source.text.length;
  return [
    {
      ...finding,
      place: { source: { name: source.name, text }, offset: offset + shift },
      end: end + shift,
      fix: fix && { ...fix, offset: fix.offset + shift, end: fix.end + shift },
    },
  ];
}

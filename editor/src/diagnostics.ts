/** Keeps the editor's diagnostics up to date: those of the open templates, and those of the files that set them up. */
import {
  type Connection,
  type Diagnostic,
  MessageType,
  ShowMessageNotification,
  type ShowMessageParams,
  type TextDocuments,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { fileOf, type Finding, findingOf, groupedBy } from '../../lib/analysis/finding';
import { describePlace, toFault } from '../../lib/errors';
import { SOURCE, toDiagnostic } from './protocol/findings';
import { linesOf } from './protocol/positions';
import { SECONDS_TO_ANSWER, withinSeconds } from './time-limit';
import type { Workspace } from './workspace/workspace';

/** Long enough for the keystrokes that are already waiting to be read first. */
const DELAY = 5;

export class Diagnostics {
  /** The next to be checked is the last. */
  private queue: string[] = [];
  private timer: NodeJS.Timeout | undefined;
  private readonly latest = new Map<string, { text: string; findings: readonly Finding[] | undefined }>();
  /** The URIs of the open documents that have been given diagnostics. */
  private readonly templates = new Set<string>();
  /** By URI, what the editor has for the properties, toolboxes and bundles, as JSON. */
  private readonly setup = new Map<string, string>();
  private readonly said = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: TextDocuments<TextDocument>,
    private readonly workspace: Workspace,
  ) {}

  /** It goes before those that wait already, since the user is looking at it. */
  check(uri: string): void {
    this.enqueue([...this.queue.filter((other) => other !== uri), uri]);
  }

  /** For when something has changed that any template may depend on. */
  checkAll(): void {
    this.latest.clear();
    this.enqueue([...this.documents.keys().filter((uri) => !this.queue.includes(uri)), ...this.queue]);
  }

  close(uri: string): void {
    this.latest.delete(uri);
    if (this.templates.delete(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  /** Undefined if the document is no template. Each text is checked once, even if that fails. */
  findingsIn(document: TextDocument): readonly Finding[] | undefined {
    const [known, text] = [this.latest.get(document.uri), document.getText()];
    const findings = known?.text === text ? known.findings : this.find(document);
    this.latest.set(document.uri, { text, findings });
    return findings;
  }

  private enqueue(queue: string[]): void {
    this.queue = queue;
    this.timer ??= setTimeout(() => this.checkNext(), DELAY);
  }

  /** One at a time, so that a request never waits for all open templates. */
  private checkNext(): void {
    const document = this.documents.get(this.queue.pop() ?? '');
    this.timer = this.queue.length > 0 ? setTimeout(() => this.checkNext(), DELAY) : undefined;
    const diagnostics = document && this.findingsIn(document)?.map((finding) => toDiagnostic(finding, document));
    if (diagnostics) {
      this.templates.add(document.uri);
      void this.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
    }
    this.publishSetup();
  }

  private find(document: TextDocument): Finding[] | undefined {
    try {
      const open = this.workspace.templateOf(document);
      return open && withinSeconds(SECONDS_TO_ANSWER, () => open.project.findingsIn(open.path, document.getText()));
    } catch (thrown) {
      const { code, message, place } = toFault(thrown);
      const reason = `${place ? `${describePlace(place)}: ` : ''}${message}`;
      return [findingOf('not-checked', 'warning', { code, message: `this template is not checked: ${reason}` })];
    }
  }

  private publishSetup(): void {
    const current = new Map<string, Diagnostic[]>([...this.setup.keys()].map((uri) => [uri, []]));
    for (const folder of this.workspace.folders) {
      for (const findings of groupedBy(folder.setupFindings, fileOf)) {
        const source = findings[0].place?.source;
        const lines = source && linesOf(source);
        if (!lines) findings.forEach(({ message }) => this.sayOnce(message));
        else
          current.set(
            this.workspace.uriOf(folder.toEditor(source.name)),
            findings.map((one) => toDiagnostic(one, lines)),
          );
      }
    }
    for (const [uri, diagnostics] of current) {
      const json = JSON.stringify(diagnostics);
      if (this.setup.get(uri) !== json) void this.connection.sendDiagnostics({ uri, diagnostics });
      this.setup.set(uri, json);
    }
  }

  /** For a finding that is in no file. */
  private sayOnce(message: string): void {
    if (this.said.has(message)) return;
    this.said.add(message);
    const params: ShowMessageParams = { type: MessageType.Warning, message: `${SOURCE}: ${message}` };
    void this.connection.sendNotification(ShowMessageNotification.type, params);
  }
}

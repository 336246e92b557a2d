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
import { fileOf, type Finding, groupedBy } from '../../lib/analysis/finding';
import { DocumentCheck } from './document-check';
import { SOURCE, toDiagnostic } from './protocol/findings';
import { linesOf } from './protocol/positions';
import type { Workspace } from './workspace/workspace';

/** Long enough for the keystrokes that are already waiting to be read first. */
const DELAY = 5;
/** After so long without a change, the user has stopped typing. */
const PAUSE = 500;

export class Diagnostics {
  /** The next to be checked is the last. */
  private queue: string[] = [];
  private timer: NodeJS.Timeout | undefined;
  private readonly checks = new Map<string, DocumentCheck>();
  /** The URIs of those whose mock data is checked at the next pause. */
  private readonly incomplete = new Set<string>();
  private readonly pause = setTimeout(() => this.completeNext(), PAUSE).unref();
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
    for (const check of this.checks.values()) check.forget();
    this.enqueue([...this.documents.keys().filter((uri) => !this.queue.includes(uri)), ...this.queue]);
  }

  close(uri: string): void {
    this.checks.delete(uri);
    if (this.templates.delete(uri)) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  findingsIn(document: TextDocument): readonly Finding[] {
    return this.checkOf(document).current().findings ?? [];
  }

  private checkOf(document: TextDocument): DocumentCheck {
    const known = this.checks.get(document.uri);
    const check = known?.document === document ? known : new DocumentCheck(document, this.workspace);
    this.checks.set(document.uri, check);
    return check;
  }

  private enqueue(queue: string[]): void {
    this.queue = queue;
    this.timer ??= setTimeout(() => this.checkNext(), DELAY);
  }

  /** One at a time, so that a request never waits for all open templates. */
  private checkNext(): void {
    const document = this.documents.get(this.queue.pop() ?? '');
    this.timer = this.queue.length > 0 ? setTimeout(() => this.checkNext(), DELAY) : undefined;
    if (document) this.publish(document);
    this.publishSetup();
  }

  private publish(document: TextDocument): void {
    const { uri, version } = document;
    const { findings, isComplete } = this.checkOf(document).current();
    if (!findings) return;
    this.templates.add(uri);
    void this.connection.sendDiagnostics({
      uri,
      version,
      diagnostics: findings.map((one) => toDiagnostic(one, document)),
    });
    if (isComplete) this.incomplete.delete(uri);
    else this.incomplete.add(uri);
    this.pause.refresh();
  }

  private completeNext(): void {
    const [uri = ''] = this.incomplete;
    const document = this.documents.get(uri);
    this.incomplete.delete(uri);
    if (this.incomplete.size > 0) this.pause.refresh();
    if (!document) return;
    this.checkOf(document).complete();
    this.publish(document);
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

/** Keeps the editor's diagnostics up to date: those of the open templates, and those of the files that set them up. */
import { type Diagnostic, MessageType, ShowMessageNotification } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { remembering } from '../../lib/analysis/collections';
import { fileOf, type Finding, findingOf, groupedBy } from '../../lib/analysis/finding';
import { describePlace, toFault } from '../../lib/errors';
import { connection, documents } from './connection';
import { SOURCE, toDiagnostics } from './protocol/findings';
import { linesOf } from './protocol/positions';
import { SECONDS_TO_ANSWER, withinSeconds } from './time-limit';
import { allFolders, templateOf, uriOf } from './workspace/workspace';

/** Milliseconds before a check: long enough for the keystrokes that are already waiting to be read first. */
const DELAY = 5;

/** The URIs of the documents that wait for a check. The next to be checked is the last. */
let queue: string[] = [];
let timer: NodeJS.Timeout | undefined;
const knownFindings = new Map<TextDocument, Finding[] | undefined>();
/** The URIs of the open documents that have been given diagnostics. */
const diagnosed = new Set<string>();
/** By URI, the diagnostics that the editor has for the properties, toolboxes and bundles, as JSON. */
const sentForSetup = new Map<string, string>();

/** Undefined if the document is no template. Each text is checked once, even if that fails. */
export const findingsIn = remembering((document: TextDocument) => {
  try {
    const open = templateOf(document);
    return open && withinSeconds(SECONDS_TO_ANSWER, () => open.project.findingsIn(open.path, document.getText()));
  } catch (thrown) {
    const { code, message, place } = toFault(thrown);
    const reason = place ? `${describePlace(place)}: ${message}` : message;
    return [findingOf('not-checked', 'warning', { code, message: `this template is not checked: ${reason}` })];
  }
}, knownFindings);

/** The document goes before those that wait already, since the user is looking at it. */
export function checkChanged(document: TextDocument): void {
  knownFindings.delete(document);
  setQueue([...queue.filter((uri) => uri !== document.uri), document.uri]);
}

/** For when something has changed that any template may depend on. */
export function checkAll(): void {
  knownFindings.clear();
  setQueue([...documents.keys().filter((uri) => !queue.includes(uri)), ...queue]);
}

export function forgetClosed(document: TextDocument): void {
  knownFindings.delete(document);
  if (diagnosed.delete(document.uri)) void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] });
}

function setQueue(uris: string[]): void {
  queue = uris;
  timer ??= setTimeout(checkNext, DELAY);
}

/** Documents are checked one at a time, so that a request never waits for all of them. */
function checkNext(): void {
  const document = documents.get(queue.pop() ?? '');
  timer = queue.length > 0 ? setTimeout(checkNext, DELAY) : undefined;
  const findings = document && findingsIn(document);
  if (findings) {
    const { uri, version } = document;
    diagnosed.add(uri);
    void connection.sendDiagnostics({ uri, version, diagnostics: toDiagnostics(findings, document) });
  }
  publishSetupFindings();
}

function publishSetupFindings(): void {
  // A file whose findings have all gone needs an empty list.
  const current = new Map<string, Diagnostic[]>([...sentForSetup.keys()].map((uri) => [uri, []]));
  for (const folder of allFolders()) {
    for (const findings of groupedBy(folder.setupFindings, fileOf)) {
      const source = findings[0].place?.source;
      if (source) current.set(uriOf(source.name, folder), toDiagnostics(findings, linesOf(source)));
      else for (const { message } of findings) showOnce(message);
    }
  }
  for (const [uri, diagnostics] of current) {
    const json = JSON.stringify(diagnostics);
    if (sentForSetup.get(uri) !== json) void connection.sendDiagnostics({ uri, diagnostics });
    sentForSetup.set(uri, json);
  }
}

/** A finding that is in no file is shown as a message. */
const showOnce = remembering((text: string) => {
  const message = `${SOURCE}: ${text}`;
  void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
});

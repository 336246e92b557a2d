/** Follows what can change a template's findings: its text, the disk, the settings and the editor's folders. */
import { pathToFileURL } from 'node:url';
import { type ClientCapabilities, DidChangeConfigurationNotification } from 'vscode-languageserver/node';
import { isObject } from '../../lib/config/option-rules';
import { messageOf } from '../../lib/errors';
import { connection, documents } from './connection';
import { checkAll, checkChanged, forgetClosed } from './diagnostics';
import { SECTION } from './section';
import { pauseAfter } from './time-limit';
import { allFolders, changeFolders, configureAll, pathOf } from './workspace/workspace';

const LOOK_INTERVAL = 1000;

const logFailure = (thrown: unknown): void => connection.console.error(messageOf(thrown));

export function followChanges({ workspace: supports }: ClientCapabilities): void {
  documents.onDidOpen(() => lookAtDisk([]));
  documents.onDidChangeContent(({ document }) => checkChanged(document));
  documents.onDidSave(({ document }) => lookAtDisk([document]));
  documents.onDidClose(({ document }) => forgetClosed(document));
  connection.onDidChangeWatchedFiles(({ changes }) => void lookAtDisk(changes));

  /** Each folder may have settings of its own. */
  function askForSettings(): void {
    for (const folder of supports?.configuration ? allFolders() : []) {
      const item = { scopeUri: pathToFileURL(folder.top).href, section: SECTION };
      connection.workspace.getConfiguration(item).then((given: unknown) => {
        if (isObject(given) && folder.configure(given)) checkAll();
      }, logFailure);
    }
  }

  connection.onDidChangeConfiguration(({ settings }: { settings: unknown }) => {
    if (!isObject(settings) || !(SECTION in settings)) return askForSettings();
    configureAll(settings[SECTION]);
    checkAll();
  });

  connection.onInitialized(() => {
    if (supports?.didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type).catch(logFailure);
    if (supports?.workspaceFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        changeFolders(added, removed);
        askForSettings();
        checkAll();
      });
    askForSettings();
    keepLooking();
  });
}

/** Returns whether anything has changed on disk. `reported` are the files that the editor says have changed. */
function lookAtDisk(reported: readonly { uri: string }[]): boolean {
  const paths = reported.flatMap(({ uri }) => pathOf(uri) ?? []);
  const changed = allFolders().filter((folder) => folder.update(paths));
  if (changed.length > 0) checkAll();
  return changed.length > 0;
}

function keepLooking(): void {
  const start = performance.now();
  const pause = lookAtDisk([]) ? 0 : pauseAfter(start);
  setTimeout(keepLooking, Math.max(LOOK_INTERVAL, pause)).unref();
}

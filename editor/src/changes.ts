/** Follows what can change a template's findings: its text, the disk, the settings and the editor's folders. */
import { pathToFileURL } from 'node:url';
import { DidChangeConfigurationNotification } from 'vscode-languageserver/node';
import { isObject } from '../../lib/config/option-rules';
import { messageOf } from '../../lib/errors';
import { SECTION } from './section';
import type { Session } from './session';
import { pauseAfter } from './time-limit';
import { pathOf } from './workspace/workspace';

const LOOK_INTERVAL = 1000;

export function followChanges({ connection, capabilities, documents, workspace, diagnostics }: Session): void {
  const { configuration, didChangeConfiguration, workspaceFolders } = capabilities.workspace ?? {};
  const logFailure = (thrown: unknown): void => connection.console.error(messageOf(thrown));

  /** Whether anything has changed. */
  function lookAtDisk(reported: readonly string[]): boolean {
    const paths = reported.flatMap((uri) => pathOf(uri) ?? []);
    const hasChanged = workspace.folders.map((folder) => folder.update(paths)).includes(true);
    if (hasChanged) diagnostics.checkAll();
    return hasChanged;
  }

  function keepLooking(): void {
    const start = performance.now();
    const pause = lookAtDisk([]) ? 0 : pauseAfter(start);
    setTimeout(keepLooking, Math.max(LOOK_INTERVAL, pause)).unref();
  }

  /** Each folder may have settings of its own. */
  function askForSettings(): void {
    for (const folder of configuration ? workspace.folders : []) {
      const asked = connection.workspace.getConfiguration({
        scopeUri: pathToFileURL(folder.top).href,
        section: SECTION,
      });
      asked.then((given: unknown) => {
        if (isObject(given) && folder.configure(given)) diagnostics.checkAll();
      }, logFailure);
    }
  }

  documents.onDidOpen(() => lookAtDisk([]));
  documents.onDidChangeContent(({ document }) => diagnostics.check(document.uri));
  documents.onDidSave(({ document }) => lookAtDisk([document.uri]));
  documents.onDidClose(({ document }) => diagnostics.close(document.uri));
  connection.onDidChangeWatchedFiles(({ changes }) => void lookAtDisk(changes.map(({ uri }) => uri)));

  connection.onDidChangeConfiguration(({ settings }: { settings: unknown }) => {
    if (!isObject(settings) || !(SECTION in settings)) return askForSettings();
    workspace.configure(settings[SECTION]);
    diagnostics.checkAll();
  });

  connection.onInitialized(() => {
    if (didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type).catch(logFailure);
    if (workspaceFolders)
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) workspace.removeFolder(uri);
        for (const { uri } of added) workspace.addFolder(uri);
        askForSettings();
        diagnostics.checkAll();
      });
    askForSettings();
    keepLooking();
  });
}

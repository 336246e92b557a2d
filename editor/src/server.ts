/** The language server. Start it as `node server.js --stdio`. */
import { CodeActionKind, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { followChanges } from './changes';
import { connection, documents } from './connection';
import { answerRequests } from './requests';
import { changeFolders, configureAll } from './workspace/workspace';

connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
  configureAll(initializationOptions);
  changeFolders(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
  followChanges(capabilities);
  answerRequests(capabilities);
  return {
    serverInfo: { name: 'velocity-views' },
    capabilities: {
      codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
      completionProvider: { triggerCharacters: [...'#@$!{./"\''] },
      definitionProvider: true,
      documentSymbolProvider: true,
      foldingRangeProvider: true,
      hoverProvider: true,
      referencesProvider: true,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
});

documents.listen(connection);
connection.listen();

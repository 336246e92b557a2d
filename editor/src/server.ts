/** The language server. Start it as `node server.js --stdio`. */
import { createConnection, TextDocuments, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { followChanges } from './changes';
import { Diagnostics } from './diagnostics';
import { answerRequests, ANSWERS } from './requests';
import { Workspace } from './workspace/workspace';

const connection = createConnection();
const documents = new TextDocuments(TextDocument);

connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
  const workspace = new Workspace(documents, initializationOptions, (text) => connection.console.info(text));
  for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? [rootUri ?? []].flat()) workspace.addFolder(uri);
  const diagnostics = new Diagnostics(connection, documents, workspace);
  const session = { connection, capabilities, documents, workspace, diagnostics };
  followChanges(session);
  answerRequests(session);
  return {
    serverInfo: { name: 'velocity-views' },
    capabilities: {
      ...ANSWERS,
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    },
  };
});

documents.listen(connection);
connection.listen();

/** The server's one connection to the editor, and the documents that the editor has open. */
import { createConnection, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

export const connection = createConnection();
export const documents = new TextDocuments(TextDocument);

/** The VS Code extension, which only starts the server. */
import { type ExtensionContext, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { SECTION } from './section';

const LANGUAGES = ['velocity-html', 'velocity'];

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio };
  client = new LanguageClient('velocity-views', 'Velocity Views', server, {
    documentSelector: ['file', 'untitled'].flatMap((scheme) => LANGUAGES.map((language) => ({ scheme, language }))),
    initializationOptions: workspace.getConfiguration().get(SECTION),
  });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

/** Answers the editor's questions about a template. The answers come from lib/analysis/editing, in offsets. */
import type { ClientCapabilities } from 'vscode-languageserver/node';
import { completionsAt } from '../../lib/analysis/editing/completion';
import { hoverAt } from '../../lib/analysis/editing/hover';
import { definitionsAt, macroUsesAt } from '../../lib/analysis/editing/navigation';
import { blocksOf, foldsOf } from '../../lib/analysis/editing/outline';
import type { OpenFile } from '../../lib/analysis/editing/project';
import { messageOf } from '../../lib/errors';
import { connection, documents } from './connection';
import { findingsIn } from './diagnostics';
import { toQuickFixes } from './protocol/findings';
import { toCompletionItems, toMarkup } from './protocol/hints';
import { rangeOf, toFoldingRanges, toLocations, toSymbols } from './protocol/positions';
import { SECONDS_TO_ANSWER, withinSeconds } from './time-limit';
import { type OpenTemplate, templateOf, uriOf } from './workspace/workspace';

export function answerRequests(capabilities: ClientCapabilities): void {
  connection.onDefinition(({ textDocument, position }) =>
    about(textDocument, (file, { document, folder }) =>
      toLocations(definitionsAt(file, document.offsetAt(position)), (path) => uriOf(path, folder)),
    ),
  );

  connection.onReferences(({ textDocument, position, context }) =>
    about(textDocument, (file, { document, folder }) => {
      const { definitions, calls } = macroUsesAt(file, document.offsetAt(position), folder.loadProjects().all);
      const sites = context.includeDeclaration ? [...definitions, ...calls] : calls;
      return toLocations(sites, (path) => uriOf(path, folder));
    }),
  );

  connection.onHover(({ textDocument, position }) =>
    about(textDocument, (file, { document }) => {
      const hover = hoverAt(file, document.offsetAt(position));
      const formats = capabilities.textDocument?.hover?.contentFormat;
      return hover ? { contents: toMarkup(hover.paragraphs, formats), range: rangeOf(document, hover) } : null;
    }),
  );

  connection.onCompletion(({ textDocument, position }) =>
    about(textDocument, (file, { document }) =>
      toCompletionItems(completionsAt(file, document.offsetAt(position)), document, capabilities),
    ),
  );

  connection.onCodeAction(({ textDocument, range }) => {
    const document = documents.get(textDocument.uri);
    return document ? toQuickFixes(findingsIn(document) ?? [], document, range) : null;
  });

  connection.onDocumentSymbol(({ textDocument }) =>
    about(textDocument, (file, { document }) => toSymbols(blocksOf(file), document)),
  );

  connection.onFoldingRanges(({ textDocument }) =>
    about(textDocument, (file, { document }) => toFoldingRanges(foldsOf(file), document)),
  );
}

/** An editor asks by itself, at every move of the cursor. So a failure is only logged, and shows as no answer. */
function about<T>({ uri }: { uri: string }, answer: (file: OpenFile, open: OpenTemplate) => T): T | null {
  try {
    const document = documents.get(uri);
    const open = document && templateOf(document);
    return open ? withinSeconds(SECONDS_TO_ANSWER, () => answer(open.project.fileAt(open.path), open)) : null;
  } catch (thrown) {
    connection.console.error(`${uri}: ${messageOf(thrown)}`);
    return null;
  }
}

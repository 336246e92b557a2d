/** Answers the editor's questions about a template. The answers come from lib/analysis/editing, in offsets. */
import {
  CodeActionKind,
  type Location,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { completionsAt } from '../../lib/analysis/editing/completion';
import { hoverAt } from '../../lib/analysis/editing/hover';
import { definitionsAt, macroUsesAt } from '../../lib/analysis/editing/navigation';
import { blocksOf, foldsOf } from '../../lib/analysis/editing/outline';
import type { OpenFile, Site } from '../../lib/analysis/editing/project';
import { messageOf } from '../../lib/errors';
import { toCompletionItems, TRIGGER_CHARACTERS } from './protocol/completion';
import { toQuickFixes } from './protocol/findings';
import { toMarkup } from './protocol/markup';
import { toFoldingRanges, toSymbols } from './protocol/outline';
import { rangeOf, toLocations } from './protocol/positions';
import type { Session } from './session';
import { SECONDS_TO_ANSWER, withinSeconds } from './time-limit';
import type { OpenTemplate } from './workspace/workspace';

export const ANSWERS: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
  definitionProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  referencesProvider: true,
};

export function answerRequests({ connection, capabilities, documents, workspace, diagnostics }: Session): void {
  /** An editor asks unbidden, at every move of the cursor. So a failure is logged, and shows as no answer. */
  function about<T>({ uri }: TextDocumentIdentifier, answer: (file: OpenFile, open: OpenTemplate) => T): T | null {
    try {
      const document = documents.get(uri);
      const open = document && workspace.templateOf(document);
      return open ? withinSeconds(SECONDS_TO_ANSWER, () => answer(open.project.fileAt(open.path), open)) : null;
    } catch (thrown) {
      connection.console.error(`${uri}: ${messageOf(thrown)}`);
      return null;
    }
  }

  const locationsOf = (sites: readonly Site[], { folder }: OpenTemplate): Location[] =>
    toLocations(sites, (path) => workspace.uriOf(folder.toEditor(path)));

  connection.onDefinition(({ textDocument, position }) =>
    about(textDocument, (file, open) => locationsOf(definitionsAt(file, open.document.offsetAt(position)), open)),
  );

  connection.onReferences(({ textDocument, position, context }) =>
    about(textDocument, (file, open) => {
      const { definitions, calls } = macroUsesAt(
        file,
        open.document.offsetAt(position),
        open.folder.loadProjects().all,
      );
      return locationsOf(context.includeDeclaration ? [...definitions, ...calls] : calls, open);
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
    if (!document) return null;
    const selection = { offset: document.offsetAt(range.start), end: document.offsetAt(range.end) };
    return toQuickFixes(diagnostics.findingsIn(document), document, selection);
  });

  connection.onDocumentSymbol(({ textDocument }) =>
    about(textDocument, (file, { document }) => toSymbols(blocksOf(file), document)),
  );

  connection.onFoldingRanges(({ textDocument }) =>
    about(textDocument, (file, { document }) => toFoldingRanges(foldsOf(file), document)),
  );
}

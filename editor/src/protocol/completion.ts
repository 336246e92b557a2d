import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  InsertTextFormat,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Completion } from '../../../lib/analysis/editing/completion';
import { toMarkup } from './markup';
import { rangeOf } from './positions';

export const TRIGGER_CHARACTERS = [...'#@$!{./"\''];

const KINDS: Readonly<Record<Completion['kind'], CompletionItemKind>> = {
  directive: CompletionItemKind.Keyword,
  macro: CompletionItemKind.Function,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  message: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
  property: CompletionItemKind.Property,
  method: CompletionItemKind.Method,
};

export function toCompletionItems(
  completions: readonly Completion[],
  document: TextDocument,
  capabilities: ClientCapabilities,
): CompletionItem[] {
  const { snippetSupport, documentationFormat } = capabilities.textDocument?.completion?.completionItem ?? {};
  return completions.map(({ name, kind, detail, paragraphs, rest, text, offset, end }, rank) => {
    const snippet = snippetSupport && rest ? toSnippet(text + rest) : undefined;
    return {
      label: name,
      kind: KINDS[kind],
      detail: detail?.replace(/\s+/g, ' '),
      documentation: paragraphs && toMarkup(paragraphs, documentationFormat),
      sortText: String(rank).padStart(6, '0'),
      insertTextFormat: snippet === undefined ? InsertTextFormat.PlainText : InsertTextFormat.Snippet,
      textEdit: { range: rangeOf(document, { offset, end }), newText: snippet ?? text },
    };
  });
}

/** Each ‹part› becomes a stop for the tab key. */
function toSnippet(text: string): string {
  let stop = 0;
  return text
    .replace(/[$}\\]/g, '\\$&')
    .replace(/‹(.*?)›/g, (_, part: string) => (part === '' ? `$${++stop}` : `\${${++stop}:${part}}`));
}

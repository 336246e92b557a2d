/** Puts completions and the text of hovers in the protocol's terms. */
import type { ClientCapabilities, CompletionItem, MarkupContent } from 'vscode-languageserver/node';
import { CompletionItemKind, InsertTextFormat, MarkupKind } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Completion } from '../../../lib/analysis/editing/completion';
import type { Paragraph } from '../../../lib/analysis/editing/describe';
import { rangeOf } from './positions';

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

/** Text of which Markdown could make something else, such as a link or a list. */
const MAY_BE_MARKDOWN = /^[\s\d+=-]|[\n\r\\`*_<>[\]&~|#$]|:\/\/|www\./;

/** `formats` are those that the editor can show, the best first. */
export function toMarkup(paragraphs: readonly Paragraph[], formats: readonly MarkupKind[] = []): MarkupContent {
  return formats[0] === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: paragraphs.map(toMarkdown).join('\n\n') }
    : { kind: MarkupKind.PlainText, value: paragraphs.map(({ text }) => text).join('\n\n') };
}

/** A comment or a message is the user's plain text, so it goes in a code fence if Markdown could change it. */
function toMarkdown({ text, language }: Paragraph): string {
  if (!language && !MAY_BE_MARKDOWN.test(text)) return text;
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language ?? 'text'}\n${text}\n${fence}`;
}

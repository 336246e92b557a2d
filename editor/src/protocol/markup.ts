import { type MarkupContent, MarkupKind } from 'vscode-languageserver/node';
import type { Paragraph } from '../../../lib/analysis/editing/describe';

/** Text of which Markdown could make something else, such as a link or a list. */
const MAY_BE_MARKDOWN = /^[\s\d+=-]|[\n\r\\`*_<>[\]&~|#$]|:\/\/|www\./;

/** `formats` are those that the editor can show, the best first. */
export function toMarkup(paragraphs: readonly Paragraph[], formats: readonly MarkupKind[] = []): MarkupContent {
  return formats[0] === MarkupKind.Markdown
    ? { kind: MarkupKind.Markdown, value: paragraphs.map(toMarkdown).join('\n\n') }
    : { kind: MarkupKind.PlainText, value: paragraphs.map(({ text }) => text).join('\n\n') };
}

/** A comment or a message is the user's text, and has to stay that. */
function toMarkdown({ text, language }: Paragraph): string {
  if (!language && !MAY_BE_MARKDOWN.test(text)) return text;
  const fence = '`'.repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language ?? 'text'}\n${text}\n${fence}`;
}

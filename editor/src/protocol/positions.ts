/** From offsets to the protocol's lines and characters. Both count UTF-16 code units, as JavaScript's strings do. */
import type { Location, Range } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Site } from '../../../lib/analysis/editing/project';
import type { Source } from '../../../lib/errors';
import type { Span } from '../../../lib/syntax/ast';

export function rangeOf(document: TextDocument, { offset, end }: Span): Range {
  return { start: document.positionAt(offset), end: document.positionAt(end) };
}

export const linesOf = ({ name, text }: Source): TextDocument => TextDocument.create(name, '', 0, text);

export function toLocations(sites: readonly Site[], uriOf: (path: string) => string): Location[] {
  const files = new Map<string, { uri: string; lines: TextDocument }>();
  return sites.map((site) => {
    const { name } = site.source;
    const file = files.get(name) ?? { uri: uriOf(name), lines: linesOf(site.source) };
    files.set(name, file);
    return { uri: file.uri, range: rangeOf(file.lines, site) };
  });
}

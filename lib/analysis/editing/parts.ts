/** Finding one's way among the parts of a draft. */
import type { Source } from '../../errors';
import type { Draft, Part } from '../../syntax/draft';
import type { Phrase } from '../../syntax/grammar';
import type { Span } from '../checks/check';

/** A span in any file. Its source is named by the file's path. */
export interface Site extends Span {
  readonly source: Source;
}

export function siteIn({ path, source }: { path: string; source: Source }, { offset, end }: Span): Site {
  return { source: { name: path, text: source.text }, offset, end };
}

/** A cursor just after a name is still on it. */
export const touches = (span: Span, cursor: number): boolean => span.offset <= cursor && cursor <= span.end;

export const holds = (span: Span, offset: number): boolean => span.offset <= offset && offset < span.end;

export function partsOfKind<Kind extends Phrase['kind']>(
  parts: readonly Part[],
  kind: Kind,
): Part<Extract<Phrase, { kind: Kind }>>[] {
  return parts.filter((part): part is Part<Extract<Phrase, { kind: Kind }>> => part.node.kind === kind);
}

/** The nearest comes first. */
export function ancestorsOf(part: Part): Part[] {
  const ancestors: Part[] = [];
  for (let outer = part.parent; outer; outer = outer.parent) ancestors.push(outer);
  return ancestors;
}

/** Where a reference has its variable's name, or a directive its own: without `$!{` or `#@`. */
export function nameSpan({ source }: Draft, offset: number, name: string): Span {
  const start = source.text.indexOf(name, offset);
  return { offset: start, end: start + name.length };
}

/** A directive as it is written, on one line, and without its body. */
export function headOf({ source }: Draft, part: Part): string {
  const [body] = partsOfKind(part.children, 'section');
  return source.text
    .slice(part.offset, body?.offset ?? part.end)
    .replace(/\s+/g, ' ')
    .trim();
}

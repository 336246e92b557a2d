/**
 * What a template asks for and offers. It is read from the text, and not from a syntax tree, because the search needs it
 * before the dialect and the encoding are known, and of broken templates too.
 */
import { normalizeName } from '../../lib/loader/paths';
import { unique } from './collections';

export interface Outline {
  readonly path: string;
  /** Without comments. */
  readonly text: string;
  /** The plain names in `#parse`, `#include` and `#extends`, as they are looked for under a root. */
  readonly parsed: readonly string[];
  readonly defined: readonly string[];
  /** Whatever looks like the call of a macro, directives included. */
  readonly called: readonly string[];
}

const COMMENT = /#\*[^]*?\*#|##.*/g;
const INCLUSION = /#\{?(?:parse|include|extends)\}?\s*\(\s*["']([^"'$#]+)["']\s*[,)]/g;
const DEFINITION = /#\{?macro\}?\s*\(\s*([\w-]+)/g;
const CALL = /#@?\{?([A-Za-z_][\w-]*)\}?[ \t]*\(/g;

export const withoutComments = (template: string): string => template.replace(COMMENT, '');

export function outlineOf(path: string, template: string): Outline {
  const text = withoutComments(template);
  const captured = (pattern: RegExp): string[] => unique([...text.matchAll(pattern)].map(([, name = '']) => name));
  const parsed = captured(INCLUSION).flatMap((name) => normalizeName(name) ?? []);
  return { path, text, parsed, defined: captured(DEFINITION), called: captured(CALL) };
}

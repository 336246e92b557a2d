/** The form of a check. A check looks at one template, so the command and an editor can both run it. */
import type { Snapshot } from '../../engine/snapshot';
import type { ErrorCode, Source } from '../../errors';
import type { Template } from '../../syntax/ast';

/** A stretch of a file's text. `end` is the offset after its last character. */
export interface Span {
  readonly offset: number;
  readonly end: number;
}

/** The text to put in place of a span, such as the nearest name in place of a misspelt one. */
export interface Fix extends Span {
  readonly text: string;
}

/** What a check says about a span of the template. */
export interface Warning extends Span {
  readonly message: string;
  readonly fix?: Fix;
  /** What is wrong, such as the name of a missing file. The command lists a check's warnings of one cause as one. */
  readonly cause?: string;
  /** The paths of other files that have a part in it, such as the bundles that lack a message. */
  readonly related?: readonly string[];
  /** The file of the span, if it is not the template but one that the template parses. */
  readonly source?: Source;
}

/** A template that has no syntax error. Its text need not be the one on disk. */
export interface ParsedTemplate {
  readonly source: Source;
  readonly syntax: Template;
}

export interface Check {
  /** As `--format json` gives it, such as `undefined-macro`. */
  readonly name: string;
  readonly code: ErrorCode;
  /** `snapshot` has the settings, and the project's other files. */
  run(template: ParsedTemplate, snapshot: Snapshot): Warning[];
}

/** The first `text` from `offset` on, for what has no offset in the tree. Empty if it is written with escapes. */
export function spanOf(text: string, source: Source, offset: number, limit = Infinity): Span {
  const start = source.text.indexOf(text, offset);
  return start < 0 || start > limit ? { offset, end: offset } : { offset: start, end: start + text.length };
}

/** Text that means itself between quotes of either kind. */
export const QUOTABLE = /^[^"'$#\n]+$/;

/** Adds the nearest name, if there is one, to a warning. `written` is the wrong name, if that can take its place. */
export function suggesting(
  warning: Warning,
  written: Span | undefined,
  near: string | undefined,
  shown = `"${near}"`,
): Warning {
  if (near === undefined) return warning;
  const fix = written && written.end > written.offset ? { ...written, text: near } : undefined;
  return { ...warning, message: `${warning.message}. Did you mean ${shown}?`, fix };
}

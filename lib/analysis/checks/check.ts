/** The form of a check, and what several checks share. A check looks at one template, so an editor can run it too. */
import type { Snapshot } from '../../engine/snapshot';
import type { ErrorCode, Source } from '../../errors';
import type { Span } from '../../syntax/ast';
import type { Description, Fix } from '../finding';
import type { MacroVisibility } from '../macro-visibility';
import type { MessageUses } from '../message-uses';
import type { TemplateFiles } from '../template-files';
import type { TemplateFile } from '../template-graph';

/** What a check says about a span of the template. */
export interface Warning extends Span, Description {
  readonly fix?: Fix;
  /** The file of the span, if it is not the template but one that the template parses. */
  readonly source?: Source;
}

export interface MockData {
  readonly model: object;
  /** False if some of it is not known, as when a script makes it. */
  readonly isComplete: boolean;
}

/** What a check may ask about the project. */
export interface CheckContext {
  readonly snapshot: Snapshot;
  readonly files: TemplateFiles;
  readonly macros: MacroVisibility;
  readonly messages: MessageUses;
  /** Undefined if the page has no mock data. */
  mockData(page: string): MockData | undefined;
}

export interface Check {
  /** As `--format json` gives it, such as `undefined-macro`. */
  readonly name: string;
  readonly code: ErrorCode;
  /** The file may have syntax errors, and its text need not be the one on disk. */
  run(file: TemplateFile, context: CheckContext): Warning[];
}

/** Text that can go between single or double quotes with no escaping and no interpolation. */
export const QUOTABLE = /^[^"'$#\n]+$/;

/** Adds "Did you mean …?" to a warning if there is a `near` name, and a fix that puts it in the span `written`. */
export function suggesting(warning: Warning, written: Span | undefined, near?: string, shown = `"${near}"`): Warning {
  if (near === undefined) return warning;
  const fix = written && { offset: written.offset, end: written.end, text: near };
  return { ...warning, message: `${warning.message}. Did you mean ${shown}?`, reason: warning.message, fix };
}

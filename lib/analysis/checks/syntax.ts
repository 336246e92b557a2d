/** Turns a template's read errors, syntax errors and parser warnings into findings, each with the name of a check. */
import { BrokenTemplate } from '../../engine/compiled-cache';
import type { Fault } from '../../errors';
import { WrongEncoding } from '../../loader/decode';
import { MisspeltBlock, StrayCloser } from '../../syntax/recovery';
import { type Finding, findingOf } from '../finding';
import type { TemplateFile } from '../template-graph';

/** False if the file is unreadable, or has the wrong encoding or dialect. Other findings in it would be unreliable. */
export const hasReliableTree = ({ fault }: TemplateFile): boolean =>
  !fault || (fault instanceof BrokenTemplate && !fault.acceptedBy);

export function syntaxFindings(file: TemplateFile): Finding[] {
  const { errors, warnings } = file.facts.template;
  if (file.fault && !hasReliableTree(file)) return [errorOf(file.fault)];
  return [...errors.map(errorOf), ...warnings.map((warning) => findingOf('syntax', 'warning', warning))];
}

export function errorOf(fault: Fault): Finding {
  if (fault instanceof WrongEncoding) return { ...findingOf('encoding', 'error', fault), cause: fault.reason };
  if (fault instanceof BrokenTemplate) return { ...findingOf('dialect', 'error', fault), reason: fault.error.message };
  const error = findingOf(fault.code === 'parse' ? 'syntax' : 'unreadable-file', 'error', fault);
  if (fault instanceof MisspeltBlock) return { ...error, fix: { ...fault.written.nameSpan, text: fault.meant } };
  return fault instanceof StrayCloser && fault.closer.name === 'end' ? { ...error, cause: fault.opener?.name } : error;
}

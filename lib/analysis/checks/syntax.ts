/** Turns a template's read errors, syntax errors and parser warnings into findings, each with the name of a check. */
import { BrokenTemplate } from '../../engine/compiled-cache';
import { type Fault, locationOf } from '../../errors';
import { WrongEncoding } from '../../loader/decode';
import { nearestName } from '../../spelling';
import { BLOCK_DIRECTIVES } from '../../syntax/directives';
import { StrayCloser } from '../../syntax/recovery';
import { type Finding, findingOf } from '../finding';
import type { TemplateFile } from '../template-graph';

/** `#literal` is left out, since only one dialect has it. */
const OPENERS = BLOCK_DIRECTIVES.filter((name) => name !== 'literal');

/** The block directive that a name is probably a typo for, such as `if` for `iff`. */
export const blockMeantBy = (name: string): string | undefined =>
  name.length > 2 ? nearestName(name, OPENERS) : undefined;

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
  if (!(fault instanceof StrayCloser) || !fault.opener || !fault.place) return error;
  const { name, nameSpan, offset } = fault.opener;
  const near = blockMeantBy(name);
  if (near === undefined) return fault.closer.name === 'end' ? { ...error, cause: name } : error;
  const message = `${fault.reason}. Did you mean #${near} for #${name} on line ${locationOf({ ...fault.place, offset }).line}?`;
  return { ...error, message, fix: { ...nameSpan, text: near } };
}

/** The errors that keep a template from being parsed, under the names of checks. */
import { WrongDialect } from '../../engine/compiled-cache';
import type { Fault } from '../../errors';
import { WrongEncoding } from '../../loader/decode';
import { nearestName } from '../../spelling';
import { BLOCK_DIRECTIVES } from '../../syntax/directives';
import { type Finding, findingOf } from '../finding';
import { spanOf } from './check';

/** How the parser names the call that a stray `#end` probably belongs to. */
const LIKELY_OPENER = /\. The likely cause is #(\w+) on line (\d+).*/;
/** `#literal` is left out, since only one dialect has it. */
const OPENERS = BLOCK_DIRECTIVES.filter((name) => name !== 'literal');

export function errorOf(fault: Fault): Finding {
  if (fault instanceof WrongEncoding) return { ...findingOf('encoding', 'error', fault), cause: fault.reason };
  if (fault instanceof WrongDialect) return findingOf('dialect', 'error', fault);
  const error = findingOf(fault.code === 'parse' ? 'syntax' : 'unreadable-file', 'error', fault);
  const [advice, opener, line] = LIKELY_OPENER.exec(fault.message) ?? [];
  if (!advice || !opener || !fault.place) return error;
  const near = opener.length > 2 ? nearestName(opener, OPENERS) : undefined;
  if (near === undefined) return { ...error, cause: opener };
  const { source, offset } = fault.place;
  const written = spanOf(opener, source, source.text.lastIndexOf(`#${opener}`, offset));
  const message = fault.message.replace(advice, `. Did you mean #${near} for #${opener} on line ${line}?`);
  return { ...error, message, fix: { ...written, text: near } };
}

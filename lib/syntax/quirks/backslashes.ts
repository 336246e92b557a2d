/** Backslashes are text, except before a directive or a macro's name. Those before `$` belong to the sigils. */
import type { Statement } from '../ast';
import { isDirectiveName, takeDirectiveName, withoutBraces } from '../directives';
import type { Parser } from '../grammar';

const BACKSLASHES = /\\+/y;
/** Java forgets to halve the pairs before `#set`, and before any braced name but those of a conditional. */
const KEEPS_PAIRS = /^(?:set$|\{(?!(?:if|elseif|else|end)\}))/;

/** Each pair prints as one backslash, and an odd one makes the directive's name text. */
export function parseBackslashes(parser: Parser): Statement {
  const { scanner } = parser;
  const start = scanner.position;
  const backslashes = scanner.take(BACKSLASHES);
  const afterBackslashes = scanner.position;
  const spelled = scanner.accept('#') ? takeDirectiveName(parser) : '';
  const name = withoutBraces(spelled);
  const escapes = name !== '' && backslashes.length % 2 === 1;
  if (!escapes) scanner.position = afterBackslashes;

  const written = scanner.since(start);
  if (!name || (!escapes && KEEPS_PAIRS.test(spelled))) return scanner.textFrom(start);
  const halved = written.slice(Math.ceil(backslashes.length / 2));
  if (isDirectiveName(parser, name) || parser.hasDefined(name) || parser.options.strictEscapes) {
    return scanner.textFrom(start, halved, 'verbatim');
  }
  return { kind: 'macro-escape', name, ifMacro: halved, otherwise: written, ...scanner.spanFrom(start) };
}

/** `$\!name` prints as `$!name`, whether or not there is such a variable. */
export function unescapeQuietMark(sigils: string): string {
  return sigils.replace(/(?<=\$)\\(?=\\*!)/, '');
}

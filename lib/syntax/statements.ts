import type { Statement } from './ast';
import { parseBackslashes, unescapeQuietMark } from './backslashes';
import { DIRECTIVE_NAME, parseDirective, withoutBraces } from './directives';
import type { Closer, Parser, Section } from './grammar';
import { parseReference } from './references';
import type { Scanner } from './scanner';
import { hidesLineComment, readSigils, type Sigils } from './sigils';
import { NUMBER } from './values';
import { dropBlanksBeforeSet } from './whitespace';

const TEXT = /[^$#\\]+/y;
const LINE_COMMENT = /##[^\r\n]*(?:\r\n?|\n)?/y;
const NAME_START = /\{?[A-Za-z_]/y;
const BRACE = /[{}]/y;

/** section = statement* [ "#end" | "#else" | "#elseif" ] */
export function parseSection(parser: Parser): Section {
  const body: Statement[] = [];
  let afterProperty = false;
  while (!parser.scanner.atEnd) {
    const node = parseStatement(parser, body, afterProperty);
    if (node?.kind === 'closer') return { body, closer: node };
    if (node) append(body, node);
    afterProperty = node?.kind === 'print' && endsInProperty(node.reference.spelling);
  }
  return { body, closer: undefined };
}

function endsInProperty(spelling: string): boolean {
  return spelling.includes('.') && !')]}'.includes(spelling.slice(-1));
}

function append(body: Statement[], statement: Statement): void {
  const last = body.at(-1);
  if (statement.kind !== 'text' || last?.kind !== 'text') body.push(statement);
  else body[body.length - 1] = text(last.text + statement.text);
}

function text(content: string): Statement {
  return { kind: 'text', text: content };
}

/** statement = text | comment | unparsed | reference | directive | backslashes */
function parseStatement(parser: Parser, body: Statement[], afterProperty: boolean): Statement | Closer | undefined {
  const { scanner } = parser;
  if (dropBlanksBeforeSet(scanner)) return undefined;
  const plain = scanner.take(TEXT);
  if (plain) return text(plain);
  if (!hidesLineComment(scanner, afterProperty) && skipComment(scanner)) return undefined;
  if (scanner.sees('#[[')) return parseUnparsed(scanner);
  const sigils = readSigils(scanner, afterProperty);
  if (!sigils.last) return parseBackslashes(parser);
  return sigils.last === '#' ? parseAfterHash(parser, sigils, body) : parseAfterDollar(parser, sigils);
}

/** comment = "##" … line break | "#*" … "*#"; either may also run to the end of the file. */
function skipComment(scanner: Scanner): boolean {
  if (!scanner.accept('#*')) return scanner.take(LINE_COMMENT) !== '';
  const end = scanner.text.indexOf('*#', scanner.position);
  scanner.position = end < 0 ? scanner.text.length : end + 2;
  return true;
}

/** unparsed = "#[[" … "]]#" */
function parseUnparsed(scanner: Scanner): Statement {
  const start = scanner.position + 3;
  const end = scanner.text.indexOf(']]#', start);
  if (end < 0) throw scanner.fault('this #[[ has no ]]#');
  scanner.position = end + 3;
  return text(scanner.text.slice(start, end));
}

function parseAfterDollar(parser: Parser, sigils: Sigils): Statement {
  const { scanner } = parser;
  if (sigils.text.includes('\\!')) {
    const unescapes = scanner.seesPattern(NAME_START) && !parser.options.strictEscapes;
    return text(unescapes ? unescapeQuietMark(sigils.text) : sigils.text);
  }
  const reference = parseReference(parser, sigils);
  if (!reference) return text(sigils.text + scanner.take(BRACE));
  const backslashes = sigils.text.search(/[^\\]/);
  return { kind: 'print', reference, backslashes, prefix: sigils.text.slice(backslashes, -sigils.last.length) };
}

function parseAfterHash(parser: Parser, sigils: Sigils, body: Statement[]): Statement | Closer | undefined {
  const { scanner } = parser;
  const position = scanner.position - 1;
  const name = withoutBraces(scanner.take(DIRECTIVE_NAME));
  if (!name) return text(sigils.text + scanner.take(NUMBER));
  const directive = parseDirective(parser, { name, position, offset: scanner.offsetOf(position) });
  if (position === sigils.start) return directive;
  // Java takes the stray sigils of `$#price()` for part of the name, and so finds nothing to call.
  if (directive && isOneLineCall(directive)) return text(scanner.since(sigils.start));
  append(body, text(sigils.text.slice(0, -1)));
  return directive;
}

function isOneLineCall(directive: Statement | Closer): boolean {
  if (directive.kind === 'call') return directive.body === undefined;
  return ['include', 'parse', 'evaluate', 'break', 'stop'].includes(directive.kind);
}

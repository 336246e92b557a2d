import type { Statement } from './ast';
import { parseBackslashes, unescapeQuietMark } from './backslashes';
import { hidesNextComment, skipComment } from './comments';
import { DIRECTIVE_NAME, parseDirective, withoutBraces } from './directives';
import type { Closer, Parser, Section } from './grammar';
import { parseReference } from './references';
import type { Scanner } from './scanner';
import { readSigils, type Sigils } from './sigils';
import { NUMBER } from './values';
import { dropBlanksBeforeSet } from './whitespace';

const TEXT = /[^$#\\]+/y;
const NAME_START = /\{?[A-Za-z_]/y;
/** Java reads these together with a lone `$`, which shows in what blanks a following `#set` drops. */
const DOLLAR_SUFFIX = /\{\}|[{}.]/y;

/** section = statement* [ "#end" | "#else" | "#elseif" ] */
export function parseSection(parser: Parser): Section {
  const { scanner } = parser;
  const body: Statement[] = [];
  let hidesComment = false;
  while (!scanner.atEnd) {
    const start = scanner.position;
    const node = parseStatement(parser, body, hidesComment && scanner.sees('##'));
    if (node?.kind === 'closer') return { body, closer: node };
    if (node) append(body, node);
    hidesComment = hidesNextComment(hidesComment, node, scanner.since(start));
  }
  return { body, closer: undefined };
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
function parseStatement(parser: Parser, body: Statement[], hashIsText: boolean): Statement | Closer | undefined {
  const { scanner } = parser;
  if (dropBlanksBeforeSet(scanner)) return undefined;
  const plain = scanner.take(TEXT);
  if (plain) return text(plain);
  if (!hashIsText && skipComment(scanner)) return undefined;
  if (scanner.sees('#[[')) return parseUnparsed(scanner);
  const sigils = readSigils(scanner, hashIsText);
  if (!sigils.last) return parseBackslashes(parser);
  return sigils.last === '#' ? parseAfterHash(parser, sigils, body) : parseAfterDollar(parser, sigils);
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
  if (!reference) return text(sigils.text + scanner.take(DOLLAR_SUFFIX));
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

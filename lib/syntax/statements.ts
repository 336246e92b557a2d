import type { Print, Statement } from './ast';
import { parseBackslashes, unescapeQuietMark } from './quirks/backslashes';
import { skipComment } from './quirks/comments';
import { DIRECTIVE_NAME, parseDirective, withoutBraces } from './directives';
import { parseFork } from './fork';
import type { Closer, Parser, Section } from './grammar';
import { parseReference } from './references';
import type { Scanner } from './scanner';
import { readSigils, type Sigils } from './quirks/sigils';
import { NUMBER } from './values';
import { dropBlanksBeforeSet, takeGluedToken } from './whitespace';

const TEXT = /[^$#\\]+/y;
const NAME_START = /\{?[A-Za-z_]/y;
/** Java reads these together with a lone `$`, which shows in what blanks a following `#set` drops. */
const DOLLAR_SUFFIX = /\{\}|[{}.]/y;

/** section = statement* [ "#end" | "#else" | "#elseif" ] */
export function parseSection(parser: Parser): Section {
  const body: Statement[] = [];
  while (!parser.scanner.atEnd) {
    const closer = readStatement(parser, body);
    if (closer) return { body, closer };
  }
  return { body, closer: undefined };
}

function readStatement(parser: Parser, body: Statement[]): Closer | undefined {
  const node = parseStatement(parser, body);
  if (node?.kind === 'closer') return node;
  if (node?.kind === 'text') parser.propertyTail.afterText();
  if (node) append(body, node);
  return undefined;
}

function append(body: Statement[], statement: Statement): void {
  const last = body.at(-1);
  if (statement.kind !== 'text' || last?.kind !== 'text') body.push(statement);
  else body[body.length - 1] = text(last.text + statement.text);
}

function text(content: string): Statement {
  return { kind: 'text', text: content };
}

/**
 * statement = text | comment | unparsed | reference | directive | backslashes
 *
 * What reads as more than one node appends the earlier ones to `body`.
 */
function parseStatement(parser: Parser, body: Statement[]): Statement | Closer | undefined {
  const { scanner, propertyTail } = parser;
  if (dropBlanksBeforeSet(scanner)) return undefined;
  const plain = scanner.take(TEXT);
  if (plain) return text(plain);
  const hashIsText = scanner.sees('##') && propertyTail.hidesComment;
  if (scanner.sees('##')) propertyTail.afterHash();
  if (!hashIsText && skipComment(scanner)) return undefined;
  if (scanner.sees('#[[')) return void append(body, parseUnparsed(scanner));
  const sigils = readSigils(scanner, hashIsText);
  if (!sigils.last) return parseBackslashes(parser);
  return sigils.last === '#' ? parseAfterHash(parser, sigils, body) : parseAfterDollar(parser, sigils, body);
}

/** unparsed = "#[[" … "]]#" */
function parseUnparsed(scanner: Scanner): Statement {
  const start = scanner.position + 3;
  const end = scanner.text.indexOf(']]#', start);
  if (end < 0) throw scanner.fault('this #[[ has no ]]#');
  scanner.position = end + 3;
  return text(scanner.text.slice(start, end));
}

function parseAfterDollar(parser: Parser, sigils: Sigils, body: Statement[]): Statement | undefined {
  const { scanner } = parser;
  if (sigils.text.includes('\\!')) {
    const unescapes = scanner.seesPattern(NAME_START) && !parser.options.strictEscapes;
    return text(unescapes ? unescapeQuietMark(sigils.text) : sigils.text);
  }
  const reference = parseReference(parser, sigils, 'short');
  if (!reference) return text(sigils.text + scanner.take(DOLLAR_SUFFIX));
  const backslashes = sigils.text.search(/[^\\]/);
  const prefix = sigils.text.slice(backslashes, -sigils.last.length);
  const print: Print = { kind: 'print', reference, backslashes, prefix };
  parser.propertyTail.afterReference(reference);
  const fork = parseFork(parser, print, (branch) => readStatement(parser, branch));
  if (fork) return fork;
  append(body, print);
  const glued = takeGluedToken(scanner, reference.spelling);
  return glued ? text(glued) : undefined;
}

function parseAfterHash(parser: Parser, sigils: Sigils, body: Statement[]): Statement | Closer | undefined {
  const { scanner } = parser;
  const position = scanner.position - 1;
  const name = withoutBraces(scanner.take(DIRECTIVE_NAME));
  if (!name) return text(sigils.text + scanner.take(NUMBER));
  if (name !== 'set') parser.propertyTail.afterHash();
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

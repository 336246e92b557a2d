import { Fault } from '../errors';
import type { Expression, Member, Reference } from './ast';
import type { Parser, ArgumentOwner, SyntaxOptions } from './grammar';
import { readSigils, type Sigils } from './quirks/sigils';
import { Scanner } from './scanner';

const IDENTIFIER = /[A-Za-z_]\w*/y;
const HYPHENATED_IDENTIFIER = /[A-Za-z_][\w-]*/y;
const DOT_BEFORE_LETTER = /\.(?=[A-Za-z])/y;
const DOT_BEFORE_NAME = /\.(?=[A-Za-z_])/y;
/** In `${$name}` the inner `$` is part of the name, so the reference never resolves. */
const OPENING_BRACE = /\{(?:\$+!?)?(?=[A-Za-z_])/y;
const INDEX_START = /["'$\-\d!]|true|false/y;

export function identifierOf({ options }: Pick<Parser, 'options'>): RegExp {
  return options.hyphensInNames ? HYPHENATED_IDENTIFIER : IDENTIFIER;
}

/** Whether a variable or a member can be written with this name. */
export function isIdentifier(text: string, options: SyntaxOptions): boolean {
  return text !== '' && new Scanner({ name: '', text }).take(identifierOf({ options })) === text;
}

/** A short reference ends where Java ends it. A long one also takes in the `(…)` of `$name(…)`, and `._name`. */
export type Extent = 'short' | 'long';

/**
 * reference = ( "$" | "$!" ) ( identifier members | "{" identifier members [ "|" expression ] "}" )
 *
 * The sigils are already read. Returns undefined, and consumes nothing, if no name follows them.
 */
export function parseReference(parser: Parser, { last }: Sigils, extent: Extent): Reference | undefined {
  if (!last.startsWith('$')) return undefined;
  const { scanner } = parser;
  const start = scanner.position - last.length;
  const brace = scanner.take(OPENING_BRACE);
  const name = brace.slice(1) + scanner.take(identifierOf(parser));
  if (!name) return undefined;
  const nameSpan = scanner.spanFrom(scanner.position - name.length);
  const members = parseMembers(parser, name, [], brace ? 'long' : extent);
  const hasAlternative = brace !== '' && parser.options.alternatives && scanner.accept('|');
  const alternative = hasAlternative ? parser.nested(() => parser.expression('directive')) : undefined;
  if (brace) scanner.expect('}', `to close "${last}{"`);
  const spelling = scanner.since(start);
  const { offset, end } = scanner.spanFrom(start);
  return { kind: 'reference', offset, end, name, nameSpan, members, alternative, quiet: last !== '$', spelling };
}

/** A reference among arguments, where backslashes and stray sigils before it mean nothing. */
export function parseOperandReference(parser: Parser): Reference | undefined {
  const sigils = readSigils(parser.scanner);
  const reference = parseReference(parser, sigils, 'long');
  if (!reference) parser.scanner.position = sigils.start;
  return reference;
}

/** members = [ "(" arguments ")" ] member* */
export function parseMembers(parser: Parser, variable: string, before: readonly Member[], extent: Extent): Member[] {
  const { scanner } = parser;
  const members = [...before];
  const start = scanner.position;
  if (extent === 'long' && before.length === 0 && scanner.accept('(')) {
    const args = parser.nested(() => parseMethodArguments(parser, `$${variable}`));
    members.push({ kind: 'invocation', args, ...scanner.spanFrom(start) });
  }
  for (let member = parseMember(parser, extent); member; member = parseMember(parser, extent)) members.push(member);
  return members;
}

/** member = "." identifier [ "(" arguments ")" ] | index */
function parseMember(parser: Parser, extent: Extent): Member | undefined {
  const { scanner } = parser;
  if (scanner.sees('[')) return parseIndex(parser);
  const dot = extent === 'long' || parser.options.underscoreMembers ? DOT_BEFORE_NAME : DOT_BEFORE_LETTER;
  if (!scanner.take(dot)) return undefined;
  const start = scanner.position;
  const name = scanner.take(identifierOf(parser));
  const [offset, nameSpan] = [scanner.offsetOf(start - 1), scanner.spanFrom(start)];
  if (!scanner.accept('(')) return { kind: 'property', offset, end: nameSpan.end, name, nameSpan };
  const args = parser.nested(() => parseMethodArguments(parser, name));
  return { kind: 'method', offset, end: scanner.offsetOf(scanner.position), name, nameSpan, args };
}

/** argument = value | expression, by the dialect */
function parseArgument(parser: Parser, owner: ArgumentOwner): Expression {
  return parser.options.expressionArguments ? parser.expression(owner) : parser.value(owner);
}

/** arguments = [ argument ( "," argument )* ] */
function parseMethodArguments(parser: Parser, name: string): Expression[] {
  const { scanner } = parser;
  const args: Expression[] = [];
  scanner.skipSpace();
  if (scanner.accept(')')) return args;
  do args.push(parseArgument(parser, 'method'));
  while (scanner.accept(','));
  scanner.expect(')', `or "," in the arguments of ${name}()`);
  return args;
}

/**
 * index = "[" argument "]"
 *
 * Any other bracket is text, as in `name="$field[]"`.
 */
function parseIndex(parser: Parser): Member | undefined {
  const { scanner, textBrackets } = parser;
  const start = scanner.position;
  if (textBrackets.has(start)) return undefined;
  try {
    scanner.accept('[');
    scanner.skipSpace();
    const index = scanner.seesPattern(INDEX_START)
      ? parser.nested(() => parseArgument(parser, 'directive'))
      : undefined;
    if (index && index.kind !== 'decimal' && scanner.accept(']'))
      return { kind: 'index', index, ...scanner.spanFrom(start) };
  } catch (thrown) {
    if (!(thrown instanceof Fault) || thrown.code !== 'parse') throw thrown;
  }
  textBrackets.add(start);
  scanner.position = start;
  return undefined;
}

import { Fault } from '../errors';
import { closeArguments, opensBareBlock, parseArguments, parseCondition, readLineEnd } from './arguments';
import type { Argument, Clause, Clauses, Expression, MacroDefinition, Statement, Text } from './ast';
import { ANY_BRANCHES, clauseOf, parseBlock, readClauses, withoutBody } from './blocks';
import { parseExpression } from './expressions';
import type { Closer, Opening, Parser } from './grammar';
import { BLOCK_DIRECTIVES, blockMeantBy, MisspeltBlock, skipBrokenHead } from './recovery';
import { parseOperandReference } from './references';
import { NO_BREAK_SPACE } from './scanner';

type Production = (parser: Parser, opening: Opening) => Statement | Closer;

const DIRECTIVE_NAME = /[A-Za-z_@]\w*|\{[A-Za-z_@]\w*\}/y;
const DIRECTIVE_NAME_WITH_AT_SIGNS = /[A-Za-z_@][\w@]*|\{[A-Za-z_][\w@]*\}/y;
const SET_PARENTHESIS = /[ \t]*\(/y;
const SET_PARENTHESIS_WITHOUT_TABS = / *\(/y;
/** Prose may have a no-break space too, as in `#faq (below)`, but not before what begins like arguments. */
const ODD_SPACE_BEFORE_PARENTHESIS = new RegExp(
  String.raw`[ \t]*(?=${NO_BREAK_SPACE.source}\s*\(\s*(?:[$"'!)]|\w+[ ,]+\$))`,
  'y',
);

export function takeDirectiveName({ scanner, options }: Parser): string {
  return scanner.take(options.lexerQuirks ? DIRECTIVE_NAME_WITH_AT_SIGNS : DIRECTIVE_NAME);
}

export function withoutBraces(name: string): string {
  return name.startsWith('{') ? name.slice(1, -1) : name;
}

/** After a `#`. Undefined if no name follows. */
export function takeOpening(parser: Parser): Opening | undefined {
  const { scanner } = parser;
  const position = scanner.position - 1;
  const written = takeDirectiveName(parser);
  if (!written) return undefined;
  const [name, afterName] = [withoutBraces(written), scanner.position];
  const isBraced = name !== written;
  const start = position + 1 + Number(isBraced) + Number(name.startsWith('@'));
  const nameSpan = { offset: scanner.offsetOf(start), end: scanner.offsetOf(afterName - Number(isBraced)) };
  return { name, nameSpan, isBraced, position, offset: scanner.offsetOf(position), afterName };
}

const DIRECTIVES = new Map<string, Production>([
  ['set', parseSet],
  ['if', parseIf],
  ['elseif', (_, opening) => ({ ...opening, kind: 'closer', name: 'elseif' })],
  ['else', (parser, opening) => parseCloser(parser, opening, 'else')],
  ['end', (parser, opening) => parseCloser(parser, opening, 'end')],
  ['foreach', parseForeach],
  ['macro', parseMacro],
  ['define', parseDefine],
  ['literal', parseLiteral],
  ['include', parseInclude],
  ['parse', parseParse],
  ['evaluate', parseEvaluate],
  ['break', parseBreak],
  ['stop', parseStop],
]);

export const BUILT_IN_DIRECTIVES = [...DIRECTIVES.keys()];

/** Whether a directive or call of this name has an `#end`. */
function opensBlock(parser: Parser, name: string): boolean {
  if (isBuiltIn(parser, name)) return BLOCK_DIRECTIVES.includes(name) || name === 'literal';
  return name.startsWith('@') || parser.options.directives.get(name)?.block === true;
}

export function isDirectiveName(parser: Parser, name: string): boolean {
  return isBuiltIn(parser, name) || parser.options.directives.has(name);
}

function isBuiltIn({ options }: Parser, name: string): boolean {
  return DIRECTIVES.has(name) && (name !== 'literal' || options.literalDirective);
}

/** directive = "#" ( name | "{" name "}" ) …; a name that is not built in calls a macro. */
export function parseDirective(parser: Parser, opening: Opening): Statement | Closer {
  const name = parser.misspelt.get(opening.offset) ?? opening.name;
  const production = isBuiltIn(parser, name) ? DIRECTIVES.get(name) : undefined;
  try {
    return (production ?? parseMacroCall)(parser, opening);
  } catch (thrown) {
    // `#iff($a == 1)` fails at the `=`, since the arguments of a macro have no operators.
    const isOfCall = !isDirectiveName(parser, name) && !parser.hasDefined(name) && thrown instanceof Fault;
    const meant = isOfCall && thrown.code === 'parse' && blockMeantBy(name);
    const error = meant ? new MisspeltBlock(thrown, opening, meant) : thrown;
    return parseBroken(parser, opening, name, skipBrokenHead(parser, error, opening.afterName));
  }
}

/** What is left of a directive whose head has a mistake. A block still takes its `#end`, and a macro is still defined. */
function parseBroken(parser: Parser, opening: Opening, name: string, args: readonly Expression[]): Statement {
  const head = clauseOf(parser, opening, args);
  const clauses = opensBlock(parser, name) ? readClauses(parser, head, ANY_BRANCHES) : withoutBody(head);
  const [first, ...rest] = args;
  const macroName = first && ('text' in first ? first.text : first.kind === 'reference' && first.name);
  if (name === 'macro' && first && macroName) {
    const parameters = rest.flatMap((value) => (value.kind === 'reference' ? { ...value, fallback: undefined } : []));
    return defineMacro(parser, { name: macroName, nameSpan: first, parameters, isBroken: true }, clauses);
  }
  const setsFirst = first?.kind === 'reference' && ['set', 'foreach', 'define'].includes(name);
  return { kind: 'invalid', target: setsFirst ? first : undefined, ...clauses };
}

/** set = "#set" blank* "(" reference "=" expression ")" */
function parseSet(parser: Parser, opening: Opening): Statement {
  const { scanner, options } = parser;
  if (!scanner.take(options.lexerQuirks ? SET_PARENTHESIS_WITHOUT_TABS : SET_PARENTHESIS))
    return parseMacroCall(parser, opening);
  scanner.skipSpace();
  const target = parseOperandReference(parser);
  if (!target) throw scanner.unexpected('the $reference to set');
  if (target.members.at(-1)?.kind === 'invocation') throw misuse(parser, opening, '#set($name = value)');
  scanner.skipSpace();
  scanner.expect('=', `after ${target.spelling}`);
  const value = parseExpression(parser);
  closeArguments(parser, 'set');
  const head = clauseOf(parser, opening, [target, value]);
  return { kind: 'set', offset: head.offset, end: head.end, clauses: [head], target, value };
}

/** if = "#if" condition body ( "#elseif" condition body )* [ "#else" body ] "#end" */
function parseIf(parser: Parser, opening: Opening): Statement {
  const head = clauseOf(parser, opening, [parseCondition(parser, 'if')]);
  const { offset, end, clauses } = parseBlock(parser, head, ANY_BRANCHES);
  return { kind: 'if', offset, end, clauses };
}

function parseCloser(parser: Parser, opening: Opening, name: Closer['name']): Closer {
  readLineEnd(parser);
  const { nameSpan, isBraced, position, offset, afterName } = opening;
  return { kind: 'closer', name, nameSpan, isBraced, position, offset, afterName };
}

/** foreach = "#foreach" "(" reference word value ")" body [ "#else" body ] "#end" */
function parseForeach(parser: Parser, opening: Opening): Statement {
  const { loopElse, checksDirectiveArguments } = parser.options;
  const { head } = parseHead(parser, opening);
  const [target, keyword, written, ...more] = head.args;
  const isMiscounted = checksDirectiveArguments ? !written : !keyword || more.length > 0;
  if (target?.kind !== 'reference' || written?.kind === 'word' || isMiscounted) {
    throw misuse(parser, opening, '#foreach($item in $list)');
  }
  // Velocity 1.x takes `#foreach($item $list)` for a loop over nothing.
  const items = written ?? { kind: 'list', items: [], offset: head.end, end: head.end };
  return { kind: 'foreach', target, items, ...parseBlock(parser, head, loopElse ? ['else'] : []) };
}

/** macro = "#macro" "(" word ( reference [ "=" argument ] )* ")" body "#end" */
function parseMacro(parser: Parser, opening: Opening): Statement {
  const { head, args = [] } = parseHead(parser, opening);
  const [first, ...rest] = args;
  if (first?.value.kind !== 'word' || first.fallback || rest.some(({ value }) => value.kind === 'word')) {
    throw misuse(parser, opening, '#macro(name $first $second)');
  }
  if (rest.some(({ fallback }, at) => !fallback && rest[at - 1]?.fallback)) {
    throw parser.scanner.fault('a parameter without a default follows one that has a default', opening.position);
  }
  // Java binds only a parameter written as `$name`. `$!name` or `${name}` takes up an argument, but sets no `$name`.
  const parameters = rest.map(({ value, spelling, fallback }) => ({
    name: /^\$([\w-]+)/.exec(spelling)?.[1] ?? spelling,
    nameSpan: value.kind === 'reference' ? value.nameSpan : value,
    offset: value.offset,
    end: (fallback ?? value).end,
    fallback,
  }));
  const signature = { name: first.value.text, nameSpan: first.value, parameters, isBroken: false };
  return defineMacro(parser, signature, parseBlock(parser, head));
}

function defineMacro(
  parser: Parser,
  signature: Omit<MacroDefinition, 'kind' | keyof Clauses>,
  block: Clauses,
): Statement {
  const definition = { kind: 'macro', ...signature, ...block } as const;
  parser.define(definition);
  return definition;
}

/** call = "#" name [ arguments ] | "#@" name [ arguments ] body "#end" | "#" block-directive [ arguments ] body "#end" */
function parseMacroCall(parser: Parser, opening: Opening): Statement {
  const { head, args } = parseHead(parser, opening);
  const isBlockMacro = args ? opening.name.startsWith('@') : opensBareBlock(parser, opening.name);
  const directive = parser.options.directives.get(opening.name);
  const takesBody = isBlockMacro || directive?.block === true;
  if (args && !takesBody) parser.calls.push(opening);
  const { offset, end, clauses } = takesBody ? parseBlock(parser, head) : withoutBody(head);
  return {
    kind: 'call',
    offset,
    end,
    clauses,
    isDirective: directive !== undefined,
    name: isBlockMacro ? opening.name.slice(1) : opening.name,
    args: args ?? [],
    parenthesized: args !== undefined,
    spelling: parser.scanner.text.slice(opening.position, parser.scanner.position - parser.lineEnd.length),
  };
}

/** define = "#define" "(" reference ")" body "#end" */
function parseDefine(parser: Parser, opening: Opening): Statement {
  const head = parseValues(parser, opening);
  const [target, ...more] = head.args;
  if (target?.kind !== 'reference' || more.length > 0) throw misuse(parser, opening, '#define($name)');
  return { kind: 'define', target, ...parseBlock(parser, head) };
}

/** literal = "#literal" "(" ")" body "#end" */
function parseLiteral(parser: Parser, opening: Opening): Statement {
  const { head, args } = parseHead(parser, opening);
  if (args?.length !== 0) throw misuse(parser, opening, '#literal()');
  const { scanner } = parser;
  const start = scanner.position;
  const { offset, end, clauses } = parseBlock(parser, head);
  const closerLength = clauses.at(-1)?.isBraced ? '#{end}'.length : '#end'.length;
  const text = scanner.text.slice(start, scanner.position - parser.lineEnd.length - closerLength);
  return { kind: 'text', offset, end, text, role: 'verbatim' };
}

/** include = "#include" [ "(" value* ")" ] */
function parseInclude(parser: Parser, opening: Opening): Statement {
  return { kind: 'include', ...withoutBody(parseValues(parser, opening)) };
}

/** parse = "#parse" [ "(" value* ")" ] */
function parseParse(parser: Parser, opening: Opening): Statement {
  const head = parseValues(parser, opening);
  if (head.args.length === 0 && parser.options.checksDirectiveArguments)
    throw misuse(parser, opening, '#parse("file.vm")');
  return { kind: 'parse', ...withoutBody(head) };
}

/** evaluate = "#evaluate" "(" ( string | reference ) ")" */
function parseEvaluate(parser: Parser, opening: Opening): Statement {
  const head = parseValues(parser, opening);
  const [source, ...more] = head.args;
  if (!source || !['string', 'interpolation', 'reference'].includes(source.kind) || more.length > 0) {
    throw misuse(parser, opening, '#evaluate($text)');
  }
  return { kind: 'evaluate', source, ...withoutBody(head) };
}

/** break = "#break" [ "(" [ value ] ")" ] */
function parseBreak(parser: Parser, opening: Opening): Statement {
  const head = parseValues(parser, opening);
  if (head.args.length > 1) throw tooManyArguments(parser, opening, '#break or #break($foreach)');
  return { kind: 'break', scope: head.args[0], ...withoutBody(head) };
}

/** stop = "#stop" [ "(" [ value ] ")" ] */
function parseStop(parser: Parser, opening: Opening): Statement {
  const head = parser.options.checksDirectiveArguments ? parseHead(parser, opening).head : parseValues(parser, opening);
  if (head.args.length > 1) throw tooManyArguments(parser, opening, '#stop or #stop("why")');
  return { kind: 'stop', ...withoutBody(head) };
}

/** `args` is undefined if no parenthesis follows the name. */
function parseHead(parser: Parser, opening: Opening): { head: Clause; args: Argument[] | undefined } {
  const comments: Text[] = [];
  const args = parseArguments(parser, opening.name, comments);
  const oddSpace = args ? undefined : oddSpaceAfter(parser, opening);
  if (oddSpace) parser.warn(oddSpace);
  const values: Expression[] = [];
  for (const { value, fallback } of args ?? []) values.push(value, ...(fallback ? [fallback] : []));
  return { head: clauseOf(parser, opening, values, comments), args };
}

/** The head of a directive that takes no bare words. */
function parseValues(parser: Parser, opening: Opening): Clause {
  const { head } = parseHead(parser, opening);
  const word = head.args.find((value) => value.kind === 'word');
  if (!word) return head;
  throw parser.scanner.fault(`the argument ${word.text} of #${opening.name} needs quotes or a $`, opening.position);
}

/** For a no-break space that keeps a directive from its arguments, which then print as text. */
function oddSpaceAfter({ scanner }: Parser, { name, afterName }: Opening): Fault | undefined {
  const { position } = scanner;
  scanner.position = afterName;
  const isOdd = scanner.seesPattern(ODD_SPACE_BEFORE_PARENTHESIS);
  scanner.take(ODD_SPACE_BEFORE_PARENTHESIS);
  const fault = isOdd ? scanner.unexpected(`"(" after #${name}`) : undefined;
  scanner.position = position;
  return fault;
}

function misuse(parser: Parser, opening: Opening, usage: string): Fault {
  const { name, position } = opening;
  const reason = `#${name} is written as ${usage}; to print it as text, write \\#${name}`;
  return oddSpaceAfter(parser, opening) ?? parser.scanner.fault(reason, position);
}

/** Velocity 1.x refuses the whole template too, but only as it prepares to render it. */
function tooManyArguments(parser: Parser, opening: Opening, usage: string): Fault {
  const fault = misuse(parser, opening, usage);
  return parser.options.checksDirectiveArguments ? fault : new Fault('render', fault.message, fault.place);
}

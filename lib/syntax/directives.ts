import { Fault } from '../errors';
import { closeArguments, opensBareBlock, parseArguments, parseCondition } from './arguments';
import type { Branch, Expression, Statement } from './ast';
import { parseExpression } from './expressions';
import type { Closer, Parser, Section } from './grammar';
import { parseOperandReference } from './references';
import { readLineEnd, skipSpace } from './blanks';

/** A directive whose `#name` has been read. */
export interface Opening {
  readonly name: string;
  /** Where the `#` is in the scanner's text, and in the file. The two differ inside a string literal. */
  readonly position: number;
  readonly offset: number;
}

type Production = (parser: Parser, opening: Opening) => Statement | Closer;

const DIRECTIVE_NAME = /[A-Za-z_@]\w*|\{[A-Za-z_@]\w*\}/y;
const DIRECTIVE_NAME_WITH_AT_SIGNS = /[A-Za-z_@][\w@]*|\{[A-Za-z_][\w@]*\}/y;
const SET_PARENTHESIS = /[ \t]*\(/y;
const SET_PARENTHESIS_WITHOUT_TABS = / *\(/y;

export function takeDirectiveName({ scanner, options }: Parser): string {
  return scanner.take(options.lexerQuirks ? DIRECTIVE_NAME_WITH_AT_SIGNS : DIRECTIVE_NAME);
}

export function withoutBraces(name: string): string {
  return name.startsWith('{') ? name.slice(1, -1) : name;
}

const DIRECTIVES = new Map<string, Production>([
  ['set', parseSet],
  ['if', parseIf],
  ['elseif', (_, { position }) => ({ kind: 'closer', name: 'elseif', position })],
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

export const BLOCK_DIRECTIVES = ['if', 'foreach', 'macro', 'define', 'literal'];

/** Whether a directive or call of this name has an `#end`. */
export function opensBlock(parser: Parser, name: string): boolean {
  if (isBuiltIn(parser, name)) return BLOCK_DIRECTIVES.includes(name);
  return name.startsWith('@') || parser.options.directives.get(name)?.block === true;
}

export function isDirective(parser: Parser, name: string): boolean {
  return isBuiltIn(parser, name) || parser.options.directives.has(name);
}

function isBuiltIn({ options }: Parser, name: string): boolean {
  return DIRECTIVES.has(name) && (name !== 'literal' || options.literalDirective);
}

/** directive = "#" ( name | "{" name "}" ) …; a name that is not built in calls a macro. */
export function parseDirective(parser: Parser, opening: Opening): Statement | Closer {
  const production = isBuiltIn(parser, opening.name) ? DIRECTIVES.get(opening.name) : undefined;
  return (production ?? parseMacroCall)(parser, opening);
}

/** set = "#set" blank* "(" reference "=" expression ")" */
function parseSet(parser: Parser, opening: Opening): Statement {
  const { scanner, options } = parser;
  if (!scanner.take(options.lexerQuirks ? SET_PARENTHESIS_WITHOUT_TABS : SET_PARENTHESIS))
    return parseMacroCall(parser, opening);
  skipSpace(scanner);
  const target = parseOperandReference(parser);
  if (!target) throw scanner.unexpected('the $reference to set');
  if (target.members.at(-1)?.kind === 'invocation') throw misuse(parser, opening, '#set($name = value)');
  skipSpace(scanner);
  scanner.expect('=', `after ${target.spelling}`);
  const value = parseExpression(parser);
  closeArguments(parser, 'set');
  return { kind: 'set', offset: opening.offset, target, value };
}

/** if = "#if" condition body ( "#elseif" condition body )* [ "#else" body ] "#end" */
function parseIf(parser: Parser, opening: Opening): Statement {
  const branches: Branch[] = [];
  let branch: Opening | Closer = opening;
  do {
    const condition = parseCondition(parser, branch.name);
    const { body, closer } = parseClosedSection(parser, opening);
    branches.push({ offset: parser.scanner.offsetOf(branch.position), condition, body });
    branch = closer;
  } while (branch.name === 'elseif');
  return { kind: 'if', branches, otherwise: branch.name === 'else' ? parseBlock(parser, opening).body : undefined };
}

function parseCloser(parser: Parser, { position }: Opening, name: Closer['name']): Closer {
  readLineEnd(parser);
  return { kind: 'closer', name, position };
}

/** foreach = "#foreach" "(" reference word value ")" body [ "#else" body ] "#end" */
function parseForeach(parser: Parser, opening: Opening): Statement {
  const { loopElse, checksDirectiveArguments } = parser.options;
  const [variable, keyword, items, ...more] = (parseArguments(parser, 'foreach') ?? []).map(({ value }) => value);
  const isMiscounted = checksDirectiveArguments ? !items : !keyword || more.length > 0;
  if (variable?.kind !== 'reference' || items?.kind === 'word' || isMiscounted) {
    throw misuse(parser, opening, '#foreach($item in $list)');
  }
  const section = parseClosedSection(parser, opening);
  const hasElse = loopElse && section.closer.name === 'else';
  const { body } = hasElse ? section : requireEnd(parser, opening, section);
  const otherwise = hasElse ? parseBlock(parser, opening).body : undefined;
  // Velocity 1.x takes `#foreach($item $list)` for a loop over nothing.
  const list = items ?? { kind: 'list', items: [] };
  return { kind: 'foreach', offset: opening.offset, variable: variable.name, items: list, body, otherwise };
}

/** macro = "#macro" "(" word ( reference [ "=" argument ] )* ")" body "#end" */
function parseMacro(parser: Parser, opening: Opening): Statement {
  const [first, ...rest] = parseArguments(parser, 'macro') ?? [];
  if (first?.value.kind !== 'word' || first.fallback || rest.some(({ value }) => value.kind === 'word')) {
    throw misuse(parser, opening, '#macro(name $first $second)');
  }
  if (rest.some(({ fallback }, at) => !fallback && rest[at - 1]?.fallback)) {
    throw parser.scanner.fault('a parameter without a default follows one that has a default', opening.position);
  }
  // Java binds only a parameter written as `$name`. `$!name` or `${name}` takes up an argument, but sets no `$name`.
  const parameters = rest.map(({ spelling, fallback }) => ({
    name: /^\$([\w-]+)/.exec(spelling)?.[1] ?? spelling,
    fallback,
  }));
  const { body } = parseBlock(parser, opening);
  const definition = { kind: 'macro', offset: opening.offset, name: first.value.text, parameters, body } as const;
  parser.define(definition);
  return definition;
}

/** call = "#" name [ arguments ] | "#@" name [ arguments ] body "#end" | "#" block-directive [ arguments ] body "#end" */
function parseMacroCall(parser: Parser, opening: Opening): Statement {
  const args = parseArguments(parser, opening.name);
  const isBlockMacro = args ? opening.name.startsWith('@') : opensBareBlock(parser, opening.name);
  const directive = parser.options.directives.get(opening.name);
  const takesBody = isBlockMacro || directive?.block === true;
  if (args && !takesBody) parser.noteCall(opening.name, opening.position);
  const body = takesBody ? parseBlock(parser, opening).body : undefined;
  return {
    kind: 'call',
    offset: opening.offset,
    isDirective: directive !== undefined,
    name: isBlockMacro ? opening.name.slice(1) : opening.name,
    args: args ?? [],
    body,
    parenthesized: args !== undefined,
    spelling: parser.scanner.text.slice(opening.position, parser.scanner.position - parser.lineEnd.length),
  };
}

/** define = "#define" "(" reference ")" body "#end" */
function parseDefine(parser: Parser, opening: Opening): Statement {
  const [target, ...more] = parseValues(parser, opening);
  if (target?.kind !== 'reference' || more.length > 0) throw misuse(parser, opening, '#define($name)');
  return { kind: 'define', offset: opening.offset, variable: target.name, body: parseBlock(parser, opening).body };
}

/** literal = "#literal" "(" ")" body "#end" */
function parseLiteral(parser: Parser, opening: Opening): Statement {
  if (parseArguments(parser, 'literal')?.length !== 0) throw misuse(parser, opening, '#literal()');
  const { scanner } = parser;
  const start = scanner.position;
  return {
    kind: 'text',
    text: scanner.text.slice(start, parseBlock(parser, opening).closer.position),
    role: 'verbatim',
  };
}

/** include = "#include" [ "(" value* ")" ] */
function parseInclude(parser: Parser, opening: Opening): Statement {
  return { kind: 'include', offset: opening.offset, names: parseValues(parser, opening) };
}

/** parse = "#parse" [ "(" value* ")" ] */
function parseParse(parser: Parser, opening: Opening): Statement {
  const [name] = parseValues(parser, opening);
  if (!name && parser.options.checksDirectiveArguments) throw misuse(parser, opening, '#parse("file.vm")');
  return { kind: 'parse', offset: opening.offset, name };
}

/** evaluate = "#evaluate" "(" ( string | reference ) ")" */
function parseEvaluate(parser: Parser, opening: Opening): Statement {
  const [source, ...more] = parseValues(parser, opening);
  if (!source || !['string', 'interpolation', 'reference'].includes(source.kind) || more.length > 0) {
    throw misuse(parser, opening, '#evaluate($text)');
  }
  return { kind: 'evaluate', offset: opening.offset, source };
}

/** break = "#break" [ "(" [ value ] ")" ] */
function parseBreak(parser: Parser, opening: Opening): Statement {
  const [scope, ...more] = parseValues(parser, opening);
  if (more.length > 0) throw tooManyArguments(parser, opening, '#break or #break($foreach)');
  return { kind: 'break', offset: opening.offset, scope };
}

/** stop = "#stop" [ "(" [ value ] ")" ] */
function parseStop(parser: Parser, opening: Opening): Statement {
  const args = parser.options.checksDirectiveArguments ? parseArguments(parser, 'stop') : parseValues(parser, opening);
  if (args && args.length > 1) throw tooManyArguments(parser, opening, '#stop or #stop("why")');
  return { kind: 'stop', offset: opening.offset };
}

function parseValues(parser: Parser, { name, position }: Opening): Expression[] {
  return (parseArguments(parser, name) ?? []).map(({ value }) => {
    if (value.kind !== 'word') return value;
    throw parser.scanner.fault(`the argument ${value.text} of #${name} needs quotes or a $`, position);
  });
}

type ClosedSection = Section & { closer: Closer };

function parseClosedSection(parser: Parser, { name, position }: Opening): ClosedSection {
  const { body, closer } = parser.nested(() => parser.section());
  if (!closer) throw parser.scanner.fault(`this #${name} has no #end`, position);
  return { body, closer };
}

function parseBlock(parser: Parser, opening: Opening): ClosedSection {
  return requireEnd(parser, opening, parseClosedSection(parser, opening));
}

function requireEnd(parser: Parser, opening: Opening, section: ClosedSection): ClosedSection {
  const { name, position } = section.closer;
  if (name === 'end') return section;
  throw parser.scanner.fault(`expected the #end of #${opening.name}, but found #${name}`, position);
}

function misuse({ scanner }: Parser, { name, position }: Opening, usage: string): Fault {
  return scanner.fault(`#${name} is written as ${usage}; to print it as text, write \\#${name}`, position);
}

/** Velocity 1.x refuses the whole template too, but only as it prepares to render it. */
function tooManyArguments(parser: Parser, opening: Opening, usage: string): Fault {
  const fault = misuse(parser, opening, usage);
  return parser.options.checksDirectiveArguments ? fault : new Fault('render', fault.message, fault.place);
}

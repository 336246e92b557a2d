/** The parser's entry point, `parseTemplate`, and the `Parser` object that the grammar's productions share. */
import { Fault, limitFault, type Source, toFault } from '../errors';
import type { Body, Expression, MacroDefinition, Statement, Template } from './ast';
import { parseStray } from './blocks';
import { parseExpression } from './expressions';
import type { ArgumentOwner, Closer, Opening, Parser, SyntaxOptions } from './grammar';
import { PropertyTail } from './quirks/property-tail';
import { MisspeltBlock, reportStray } from './recovery';
import { Scanner } from './scanner';
import { parseStatements, takeLineEnd } from './statements';
import { parseValue } from './values';

/**
 * How far to read. A render needs only the first error, and a tool needs all. For completion, the text is `cut-off` at
 * the cursor, and the brackets, string and blocks that are open there count as closed.
 */
export type Reading = 'to-first-error' | 'whole' | 'cut-off';

/** Parsing stops after this many errors. Such text is no template, and some errors cost a scan to the file's end. */
const MAX_ERRORS = 5000;
const NONE: ReadonlyMap<number, string> = new Map();

/**
 * Never throws: the tree has the errors.
 *
 * Since Velocity 2.0, `#@name` opens a block without parentheses too, so that Java fails on text such as `!#@$%`. A file
 * that has fewer errors without that rule is read as in 1.x, where such text is text.
 */
export function parseTemplate(source: Source, options: SyntaxOptions, reading: Reading = 'whole'): Template {
  const mayHaveBareBlocks = !options.lexerQuirks && /#\{?@/.test(source.text);
  const first = parseMending(source, options, reading, mayHaveBareBlocks);
  if (!mayHaveBareBlocks || first.errors.length === 0) return first;
  const second = parseMending(source, options, reading, false);
  return second.errors.length < first.errors.length ? second : first;
}

/** Reads the file again with each `#iff` as an `#if`, so that the tree is what the author meant, and has only that error. */
function parseMending(
  source: Source,
  options: SyntaxOptions,
  reading: Reading,
  allowsBareBlockCalls: boolean,
): Template {
  const plain = parseFile(source, options, reading, { allowsBareBlockCalls, misspelt: NONE });
  const typos = plain.errors.filter((error) => error instanceof MisspeltBlock);
  if (typos.length === 0 || reading === 'to-first-error') return plain;
  const misspelt = new Map(typos.map(({ written, meant }) => [written.offset, meant]));
  const mended = parseFile(source, options, reading, { allowsBareBlockCalls, misspelt });
  const left = new Map(mended.errors.map((error) => [error.place?.offset, error]));
  const earlier = plain.errors.filter((error) => left.delete(error.place?.offset) || error instanceof MisspeltBlock);
  const errors = [...earlier, ...left.values()];
  return errors.length <= plain.errors.length ? { ...mended, errors } : plain;
}

/** The choices that differ between two readings of one file. */
type Choices = Pick<Parser, 'allowsBareBlockCalls' | 'misspelt'>;

/** What the parser of a file shares with the parsers of its strings. */
interface FileState extends Choices {
  readonly macros: MacroDefinition[];
  readonly macroNames: Set<string>;
  /** Errors and warnings are keyed by offset, to drop duplicates: text after a fork or a mistake is read twice. */
  readonly errors: Map<number | undefined, Fault>;
  readonly warnings: Map<number | undefined, Fault>;
  depth: number;
}

function parseFile(source: Source, options: SyntaxOptions, reading: Reading, choices: Choices): Template {
  const [errors, warnings] = [new Map<number | undefined, Fault>(), new Map<number | undefined, Fault>()];
  const file: FileState = { macros: [], macroNames: new Set(), errors, warnings, depth: 0, ...choices };
  const scanner = new Scanner(source, reading === 'cut-off');
  const body: Statement[] = [];
  try {
    new TextParser(scanner, options, file, reading !== 'to-first-error').wholeText(body);
  } catch (thrown) {
    const fault = toFault(thrown);
    fault.place ??= scanner.placeOf();
    errors.set(undefined, fault);
    // The rest of the file stays in the tree, as text.
    scanner.position = source.text.length;
    body.push(scanner.textFrom(body.at(-1)?.end ?? 0));
  }
  return {
    source,
    body,
    macros: file.macros,
    errors: [...errors.values()],
    warnings: [...warnings].flatMap(([offset, warning]) => (errors.has(offset) ? [] : warning)),
    spaceGobbling: options.spaceGobbling,
  };
}

class TextParser implements Parser {
  readonly textBrackets = new Set<number>();
  readonly propertyTail = new PropertyTail();
  readonly calls: Opening[] = [];
  lineEnd = '';
  private readonly baseDepth: number;

  constructor(
    readonly scanner: Scanner,
    readonly options: SyntaxOptions,
    private readonly file: FileState,
    /** Whether to go on after an error. If false, the first error is thrown. */
    private recovers: boolean,
  ) {
    this.baseDepth = file.depth;
  }

  get allowsBareBlockCalls(): boolean {
    return this.file.allowsBareBlockCalls;
  }

  get misspelt(): ReadonlyMap<number, string> {
    return this.file.misspelt;
  }

  get isInOuterBlock(): boolean {
    return this.file.depth > this.baseDepth + 1;
  }

  /** template = statement* */
  wholeText(body: Statement[]): Body {
    for (let closer = this.statements(body); closer; closer = this.statements(body)) {
      const missing = closer.name === 'end' ? 'no block to close' : 'no #if before it';
      reportStray(this, closer, `this #${closer.name} has ${missing}`);
      body.push(parseStray(this, closer), ...this.openBody());
    }
    return body;
  }

  openBody(): Statement[] {
    return takeLineEnd(this, []);
  }

  statements(body: Statement[]): Closer | undefined {
    return parseStatements(this, body);
  }

  expression(owner: ArgumentOwner): Expression {
    return parseExpression(this, owner);
  }

  value(owner: ArgumentOwner): Expression {
    return parseValue(this, owner);
  }

  /** Parses a string's contents. An error there is most often a missing quote, so it fails the enclosing statement. */
  embedded(text: string, locate: (position: number) => number): Body {
    const { scanner } = this;
    const toOffset = (position: number): number => scanner.offsetOf(locate(position));
    const isCutOff = scanner.isCutOff && toOffset(text.length) >= scanner.source.text.length;
    const inner = new Scanner(scanner.source, isCutOff, text, toOffset);
    return new TextParser(inner, this.options, this.file, isCutOff && this.recovers).wholeText([]);
  }

  nested<T>(production: () => T): T {
    const { file, options, scanner } = this;
    if (file.depth >= options.nesting) {
      throw limitFault('blocks or expressions nest too deeply', 'nesting', options.nesting, scanner.placeOf());
    }
    file.depth++;
    try {
      return production();
    } finally {
      file.depth--;
    }
  }

  attempt<T>(production: () => T): T | undefined {
    const { recovers } = this;
    this.recovers = false;
    try {
      return production();
    } catch (thrown) {
      if (thrown instanceof Fault) return undefined;
      throw thrown;
    } finally {
      this.recovers = recovers;
    }
  }

  report(fault: Fault): void {
    const { errors } = this.file;
    if (!this.recovers) throw fault;
    if (errors.size >= MAX_ERRORS)
      throw new Fault('limit', `after ${MAX_ERRORS} errors, the rest of this file is not read`, fault.place);
    if (!errors.has(fault.place?.offset)) errors.set(fault.place?.offset, fault);
  }

  warn(fault: Fault): void {
    this.file.warnings.set(fault.place?.offset, fault);
  }

  define(macro: MacroDefinition): void {
    this.file.macros.push(macro);
    this.file.macroNames.add(macro.name);
  }

  hasDefined(macroName: string): boolean {
    return this.file.macroNames.has(macroName);
  }
}

import { limitFault, type Source, toFault } from '../errors';
import type { Body, Expression, MacroDefinition, Template } from './ast';
import { parseExpression } from './expressions';
import type { Parser, Phrase, Section, SyntaxOptions, ArgumentOwner } from './grammar';
import { PropertyTail } from './quirks/property-tail';
import { Scanner } from './scanner';
import { parseSection } from './statements';
import { type BareCall, describeLikelyOpener } from './stray-end';
import { parseValue } from './values';
import { Gobbler } from './whitespace/gobble';

/**
 * Since Velocity 2.0, `#@name` opens a block without parentheses too, so that Java fails on text such as `!#@$%`. A file
 * that cannot be read that way is read as in 1.x, where that is text.
 */
export function mayHaveBareBlockCalls({ text }: Source, { lexerQuirks }: SyntaxOptions): boolean {
  return !lexerQuirks && /#\{?@/.test(text);
}

export function parseTemplate(source: Source, options: SyntaxOptions): Template {
  if (!mayHaveBareBlockCalls(source, options)) return parseFile(source, options, false);
  try {
    return parseFile(source, options, true);
  } catch (fault) {
    try {
      return parseFile(source, options, false);
    } catch {
      throw fault;
    }
  }
}

function parseFile(source: Source, options: SyntaxOptions, allowsBareBlockCalls: boolean): Template {
  const file = fileStateFor(options, allowsBareBlockCalls);
  const scanner = new Scanner(source);
  try {
    const body = new TextParser(scanner, options, file).wholeText();
    return { body, macros: file.macros.map((definition) => file.gobbler.macro(definition)) };
  } catch (thrown) {
    const fault = toFault(thrown);
    fault.place ??= scanner.placeOf();
    throw fault;
  }
}

/** What the parser of a file shares with the parsers of its strings. */
export interface FileState {
  readonly macros: MacroDefinition[];
  readonly macroNames: Set<string>;
  readonly gobbler: Gobbler;
  readonly allowsBareBlockCalls: boolean;
  depth: number;
}

export function fileStateFor({ spaceGobbling }: SyntaxOptions, allowsBareBlockCalls: boolean): FileState {
  return { macros: [], macroNames: new Set(), depth: 0, gobbler: new Gobbler(spaceGobbling), allowsBareBlockCalls };
}

export class TextParser implements Parser {
  readonly textBrackets = new Set<number>();
  readonly propertyTail = new PropertyTail();
  lineEnd = '';
  private readonly calls: BareCall[] = [];

  constructor(
    readonly scanner: Scanner,
    readonly options: SyntaxOptions,
    protected readonly file: FileState,
  ) {}

  get allowsBareBlockCalls(): boolean {
    return this.file.allowsBareBlockCalls;
  }

  /** template = statement* */
  wholeText(): Body {
    const { body, closer } = this.section();
    if (!closer) return this.file.gobbler.wholeText(body);
    const missing = closer.name === 'end' ? `no block to close${this.likelyOpener()}` : 'no #if before it';
    throw this.scanner.fault(`this #${closer.name} has ${missing}`, closer.position);
  }

  private likelyOpener(): string {
    return describeLikelyOpener(
      this.scanner,
      this.calls.filter(({ name }) => !this.hasDefined(name)),
    );
  }

  noteCall(name: string, position: number): void {
    this.calls.push({ name, position });
  }

  note<Node extends Phrase>(node: Node, _start: number): Node {
    return node;
  }

  section(): Section {
    return parseSection(this);
  }

  expression(owner: ArgumentOwner): Expression {
    return parseExpression(this, owner);
  }

  value(owner: ArgumentOwner): Expression {
    return parseValue(this, owner);
  }

  embedded(text: string, locate: (position: number) => number): Body {
    const scanner = new Scanner(this.scanner.source, text, (position) => this.scanner.offsetOf(locate(position)));
    return new TextParser(scanner, this.options, this.file).wholeText();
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

  define(macro: MacroDefinition): void {
    this.file.macros.push(macro);
    this.file.macroNames.add(macro.name);
  }

  hasDefined(macroName: string): boolean {
    return this.file.macroNames.has(macroName);
  }
}

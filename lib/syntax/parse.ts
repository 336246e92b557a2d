import { limitFault, type Source, toFault } from '../errors';
import type { Body, Expression, MacroDefinition, Template } from './ast';
import type { Parser, Section, SyntaxOptions, ValueContext } from './grammar';
import { PropertyTail } from './quirks/property-tail';
import { Scanner } from './scanner';
import { parseSection } from './statements';
import { parseValue } from './values';

export function parseTemplate(source: Source, options: SyntaxOptions): Template {
  const file: FileState = { macros: [], macroNames: new Set(), depth: 0 };
  const scanner = new Scanner(source);
  try {
    return { body: new TextParser(scanner, options, file).wholeText(), macros: file.macros };
  } catch (thrown) {
    const fault = toFault(thrown);
    fault.place ??= scanner.placeOf();
    throw fault;
  }
}

/** What the parser of a file shares with the parsers of its strings. */
interface FileState {
  readonly macros: MacroDefinition[];
  readonly macroNames: Set<string>;
  depth: number;
}

class TextParser implements Parser {
  readonly textBrackets = new Set<number>();
  readonly propertyTail = new PropertyTail();

  constructor(
    readonly scanner: Scanner,
    readonly options: SyntaxOptions,
    private readonly file: FileState,
  ) {}

  /** template = statement* */
  wholeText(): Body {
    const { body, closer } = this.section();
    if (!closer) return body;
    const missing = closer.name === 'end' ? 'no block to close' : 'no #if before it';
    throw this.scanner.fault(`this #${closer.name} has ${missing}`, closer.position);
  }

  section(): Section {
    return parseSection(this);
  }

  value(context: ValueContext): Expression {
    return parseValue(this, context);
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

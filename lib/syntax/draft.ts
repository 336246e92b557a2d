/**
 * Reads a template as it is being typed, for an editor. The productions are the usual ones, so valid text is read
 * exactly as for a render. But a fault only ends the statement that has it, and a block may lack its `#end`.
 */
import { Fault, type Source } from '../errors';
import type { Body, Statement, Template } from './ast';
import { opensBlock } from './directives';
import type { Closer, Phrase, Section, SyntaxOptions } from './grammar';
import { type FileState, fileStateFor, mayHaveBareBlockCalls, TextParser } from './parse';
import { Scanner } from './scanner';
import { readStatement } from './statements';

/** A phrase with its place in the file. `end` is the offset after its last character. */
export interface Part<Node = Phrase> {
  readonly node: Node;
  readonly offset: number;
  readonly end: number;
  /** A block has its name, its arguments, a section for each branch, and the `#else` or `#end` after each. */
  readonly children: readonly Part[];
  parent?: Part;
}

export interface Draft {
  readonly source: Source;
  /** Of a statement with a fault, it has only the references, as if they were printed. Its white space is not what a render prints. */
  readonly syntax: Template;
  /** In the order of the text, the outer before the inner. A statement with a fault has the parts up to that. */
  readonly parts: readonly Part[];
  /** Whether a block is still open where the text ends. */
  readonly endsInBlock: boolean;
  partOf<Node extends Phrase>(node: Node): Part<Node> | undefined;
}

/** Text with so many faults is no template, and some of them take a search to the end of the file. */
const MAX_FAULTS = 500;

/** With `isCutOff`, the text ends at the cursor, and so the brackets and the string that are open there count as closed. */
export function parseDraft(source: Source, options: SyntaxOptions, { isCutOff = false } = {}): Draft {
  const withBareBlocks = mayHaveBareBlockCalls(source, options) ? read(source, options, isCutOff, true) : undefined;
  return withBareBlocks?.endsInBlock === false ? withBareBlocks : read(source, options, isCutOff, false);
}

function read(source: Source, options: SyntaxOptions, isCutOff: boolean, allowsBareBlockCalls: boolean): Draft {
  const file = fileStateFor({ ...options, spaceGobbling: 'none' }, allowsBareBlockCalls);
  const notes: Notes = { parts: [], orphans: [], faults: 0, isCutOff, endsInBlock: false };
  const body = new DraftParser(new (isCutOff ? CutOffScanner : Scanner)(source), options, file, notes).wholeText();
  const byNode = new Map(notes.parts.map((part) => [part.node, part]));
  // What follows a fork is read twice.
  const unique = new Map(notes.parts.map((part) => [`${part.node.kind} ${part.offset}`, part]));
  return {
    source,
    syntax: { body, macros: file.macros },
    parts: [...unique.values()].reverse().sort((a, b) => a.offset - b.offset || b.end - a.end),
    endsInBlock: notes.endsInBlock,
    partOf: <Node extends Phrase>(node: Node) => byNode.get(node) as Part<Node> | undefined,
  };
}

/** What the parser of a file shares with the parsers of its strings. */
interface Notes {
  readonly parts: Part[];
  /** Those that no larger part holds yet. */
  readonly orphans: Part[];
  readonly isCutOff: boolean;
  faults: number;
  endsInBlock: boolean;
}

class CutOffScanner extends Scanner {
  override accept(expected: string): boolean {
    return super.accept(expected) || (this.atEnd && ')]}'.includes(expected));
  }

  override unclosed(): number {
    return this.text.length;
  }
}

class DraftParser extends TextParser {
  constructor(
    scanner: Scanner,
    options: SyntaxOptions,
    file: FileState,
    private readonly notes: Notes,
  ) {
    super(scanner, options, file);
  }

  /** A stray `#end` is passed over. */
  override wholeText(): Body {
    const body: Statement[] = [];
    while (!this.scanner.atEnd) this.statement(body);
    return body;
  }

  override section(): Section {
    const { scanner } = this;
    const start = scanner.position - this.lineEnd.length;
    const body: Statement[] = [];
    let closer: Closer | undefined;
    while (!closer && !scanner.atEnd) closer = this.statement(body);
    this.notes.endsInBlock ||= !closer;
    closer ??= { kind: 'closer', name: 'end', position: scanner.text.length };
    this.addPart({ kind: 'section' }, start, closer.position);
    return { body, closer };
  }

  override note<Node extends Phrase>(node: Node, start: number): Node {
    this.addPart(node, start, this.scanner.position - this.lineEnd.length);
    return node;
  }

  override embedded(text: string, locate: (position: number) => number): Body {
    const { source } = this.scanner;
    const toOffset = (position: number): number => this.scanner.offsetOf(locate(position));
    const isCutOff = this.notes.isCutOff && toOffset(text.length) >= source.text.length;
    const scanner = new (isCutOff ? CutOffScanner : Scanner)(source, text, toOffset);
    return new DraftParser(scanner, this.options, this.file, this.notes).wholeText();
  }

  private addPart(node: Phrase, from: number, to: number): void {
    const { parts, orphans } = this.notes;
    const [offset, end] = [this.scanner.offsetOf(from), this.scanner.offsetOf(to)];
    const recent = orphans.splice(orphans.findLastIndex((other) => other.offset < offset) + 1);
    const part = { node, offset, end, children: recent.filter((other) => other.end <= end) };
    for (const child of part.children) child.parent = part;
    parts.push(part);
    // The `#end` of a section is read before the section is noted.
    for (const orphan of [part, ...recent.filter((other) => other.end > end)]) orphans.push(orphan);
  }

  private statement(body: Statement[]): Closer | undefined {
    const { scanner, notes } = this;
    const [start, firstPart] = [scanner.position, notes.parts.length];
    this.lineEnd = '';
    try {
      return readStatement(this, body);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      this.lineEnd = '';
      scanner.position = ++notes.faults > MAX_FAULTS ? scanner.text.length : Math.max(scanner.position, start + 1);
      const parts = notes.parts.slice(firstPart);
      for (const { node, parent } of parts)
        if (node.kind === 'reference' && !parent)
          body.push({ kind: 'print', reference: node, backslashes: 0, prefix: '' });
      const head = parts[0]?.node;
      if (thrown.code === 'parse' && head?.kind === 'directive-name' && opensBlock(this, head.name)) {
        this.readToEnd(body);
        this.note({ kind: 'faulty-block' }, start);
      }
      return undefined;
    }
  }

  /** The `#end` of a block with a fault in its head must not close the block around it. */
  private readToEnd(body: Statement[]): void {
    for (let isOpen = true; isOpen;) {
      const section = this.section();
      for (const statement of section.body) body.push(statement);
      isOpen = section.closer?.name !== 'end';
    }
  }
}

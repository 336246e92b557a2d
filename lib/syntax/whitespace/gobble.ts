/**
 * Drops white space around directives, which Velocity calls space gobbling. In the `lines` mode, for example, only the
 * middle line of this is printed:
 *
 *     #if($user)
 *       Hello
 *     #end
 *
 * The parser leaves text split into Java's tokens, with comments and line ends marked. This pass leaves merged text,
 * whose spans mean nothing.
 */
import type { Body, Clause, Directive, Fork, MacroDefinition, Statement, Template, Text } from '../ast';
import { bodyOf, descendantsOf, isDirective } from '../walk';
import { type GobblingMode, MODES, Outdenter } from './modes';

const BLANKS = /^[ \t]+$/;
const LINE_BREAK = /[\r\n]$/;

/** The tree as it runs, except for the strings in it, which go through `gobbleString`. */
export function gobble(template: Template): Pick<Template, 'body' | 'macros'> {
  const gobbler = new Gobbler(template.spaceGobbling);
  const body = gobbler.wholeText(template.body);
  if (template.macros.some(({ offset }) => !gobbler.macros.has(offset))) {
    for (const node of descendantsOf(template.body)) if (node.kind === 'interpolation') gobbler.wholeText(node.body);
  }
  return { body, macros: template.macros.map((definition) => gobbler.macro(definition)) };
}

export function gobbleString(body: Body, { spaceGobbling }: Template): Body {
  return new Gobbler(spaceGobbling).wholeText(body);
}

const plainText = (text: string): Text => ({ kind: 'text', offset: 0, end: 0, text, role: undefined });

class Gobbler {
  private readonly mode: GobblingMode;
  /** The gobbled definitions, by their offsets. */
  readonly macros = new Map<number, MacroDefinition>();

  /** Whether the next node counts as the first on its line, apart from indentation. */
  private atLineStart = true;
  private outdenter: Outdenter | undefined = undefined;

  constructor(mode: Template['spaceGobbling']) {
    this.mode = MODES[mode];
  }

  wholeText(body: Body): Body {
    this.atLineStart = true;
    return this.body(body, 'open');
  }

  /** The gobbled form of a definition. One inside `#literal` is in no body, yet is defined, so it is gobbled here. */
  macro(definition: MacroDefinition): MacroDefinition {
    return this.macros.get(definition.offset) ?? (this.directive(definition, '', false) as MacroDefinition);
  }

  /** A `closed` body is followed by `#else` or `#end`. */
  private body(pieces: Body, ending: 'open' | 'closed'): Body {
    const { mode } = this;
    const nodes = mode.dropsIndentOfClosing ? withIndentsApart(pieces) : pieces;
    const result: Statement[] = [];
    let blanks = '';
    const outdented = (text: string): string => (text !== '' && this.outdenter ? this.outdenter.apply(text) : text);
    const print = (text: string): void => {
      const last = result.at(-1);
      if (last?.kind === 'text') result[result.length - 1] = plainText(last.text + text);
      else if (text !== '') result.push(plainText(text));
    };

    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at] as Statement;
      if (node.kind === 'text' && !node.role && blanks === '' && BLANKS.test(node.text)) {
        blanks = node.text;
        continue;
      }
      if (isDirective(node)) {
        const indent = mode.dropsBlanksBefore(node, this.atLineStart) ? blanks : '';
        const lineEnd = lineEndIn(nodes[at + 1]);
        const dropped = mode.dropsLineEndAfter(node, this.atLineStart) ? lineEnd : '';
        print(outdented(blanks.slice(indent.length)));
        // The indent is dropped, but the outdenter must see it, since it measures the block's first line.
        outdented(indent);
        const directive = this.directive(node, indent, dropped !== '');
        const isCall = directive.kind === 'call';
        result.push(isCall ? { ...directive, spelling: indent + directive.spelling + dropped } : directive);
        print(lineEnd === dropped ? '' : outdented(lineEnd));
        if (lineEnd !== '') at++;
        this.atLineStart = lineEnd !== '';
      } else {
        print(outdented(blanks));
        if (node.kind !== 'text') result.push(node.kind === 'fork' ? this.fork(node) : node);
        else if (node.role === 'verbatim') print(node.text);
        else if (node.role !== 'line-end' || !mode.dropsLineEndOfOpening) print(outdented(node.text));
        this.atLineStart = node.kind === 'text' && endsLine(node);
      }
      blanks = '';
    }
    if (!(ending === 'closed' && this.atLineStart && mode.dropsIndentOfClosing)) print(outdented(blanks));
    return result;
  }

  private fork(node: Fork): Fork {
    const reading = (body: Body): Body => {
      this.atLineStart = false;
      return this.body(body, 'open');
    };
    return { ...node, afterShort: reading(node.afterShort), afterLong: reading(node.afterLong) };
  }

  private directive(node: Directive, indent: string, endsItsLine: boolean): Directive {
    const outer = this.outdenter;
    const isLaidOut = node.kind !== 'if' || (endsItsLine && isSpreadOverLines(bodyOf(node)));
    const inherited = indent === '' ? undefined : outer;
    const outdenter = this.mode.outdents && isLaidOut ? new Outdenter(indent, inherited) : inherited;
    // The first statement in an `#if` is at the start of a line if the `#if` is. In other blocks it is not.
    this.atLineStart &&= node.kind === 'if';
    if (!node.clauses[0].body) return node;
    const withBody = (clause: Clause): Clause => {
      if (!clause.body) return clause;
      this.outdenter = lineEndIn(clause.body[0]) ? outdenter : undefined;
      const body = this.body(clause.body, 'closed');
      this.outdenter = outer;
      return { ...clause, body };
    };
    const block = { ...node, clauses: node.clauses.map(withBody) as [Clause, ...Clause[]] };
    if (block.kind === 'macro') this.macros.set(block.offset, block);
    return block;
  }
}

/** Splits off the indentation that ends a text, so that it can be dropped: `"a\n  "` becomes `"a\n"` and `"  "`. */
function withIndentsApart(body: Body): Body {
  const result: Statement[] = [];
  for (const node of body) {
    const text = node.kind === 'text' && !node.role ? node.text : '';
    const lineStart = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    if (lineStart === 0 || !/^[ \t]+$/.test(text.slice(lineStart))) result.push(node);
    else result.push(plainText(text.slice(0, lineStart)), plainText(text.slice(lineStart)));
  }
  return result;
}

/** Whether a body starts with a line break, and holds more than the indentation of its `#else` or `#end`. */
function isSpreadOverLines([opening, first, ...rest]: Body): boolean {
  return (
    lineEndIn(opening) !== '' &&
    first !== undefined &&
    (rest.length > 0 || first.kind !== 'text' || !BLANKS.test(first.text))
  );
}

function lineEndIn(node: Statement | undefined): string {
  return node?.kind === 'text' && node.role === 'line-end' ? node.text : '';
}

function endsLine({ role, text }: Text): boolean {
  return role === 'line-comment' || (role !== 'verbatim' && LINE_BREAK.test(text));
}

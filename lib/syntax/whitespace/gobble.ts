/**
 * Drops white space around directives, which Velocity calls space gobbling. In the `lines` mode, for example, only the
 * middle line of this is printed:
 *
 *     #if($user)
 *       Hello
 *     #end
 *
 * The parser leaves text split into Java's tokens, with comments and line ends marked. This pass leaves merged text.
 */
import type { Body, Fork, MacroDefinition, Statement, Text } from '../ast';
import type { GrammarRules } from '../grammar';
import { type DirectiveNode, MODES, type GobblingMode } from './modes';
import { withIndentsApart } from './indents';
import { Outdenter } from './outdent';

const BLANKS = /^[ \t]+$/;
const LINE_BREAK = /[\r\n]$/;

export class Gobbler {
  private readonly mode: GobblingMode;
  private readonly macros = new Map<MacroDefinition, MacroDefinition>();

  /** Whether the next node counts as the first on its line, apart from indentation. */
  private atLineStart = true;
  private outdenter: Outdenter | undefined = undefined;

  constructor(mode: GrammarRules['spaceGobbling']) {
    this.mode = MODES[mode];
  }

  wholeText(body: Body): Body {
    this.atLineStart = true;
    return this.body(body, 'open');
  }

  /** The gobbled form of a definition. One inside `#literal` is in no body, yet is defined, so it is gobbled here. */
  macro(definition: MacroDefinition): MacroDefinition {
    return this.macros.get(definition) ?? (this.directive(definition, '', false) as MacroDefinition);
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
      if (last?.kind === 'text') result[result.length - 1] = { kind: 'text', text: last.text + text };
      else if (text !== '') result.push({ kind: 'text', text });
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
        const spelled = directive.kind === 'call' && { spelling: indent + directive.spelling + dropped };
        result.push({ ...directive, ...spelled });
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

  private directive(node: DirectiveNode, indent: string, endsItsLine: boolean): DirectiveNode {
    const outer = this.outdenter;
    const isLaidOut = node.kind !== 'if' || (endsItsLine && isSpreadOverLines(node.branches[0]?.body ?? []));
    const inherited = indent === '' ? undefined : outer;
    const outdenter = this.mode.outdents && isLaidOut ? new Outdenter(indent, inherited) : inherited;
    // The first statement in an `#if` is at the start of a line if the `#if` is. In other blocks it is not.
    this.atLineStart &&= node.kind === 'if';
    const block = (body: Body): Body => {
      this.outdenter = lineEndIn(body[0]) ? outdenter : undefined;
      const gobbled = this.body(body, 'closed');
      this.outdenter = outer;
      return gobbled;
    };
    switch (node.kind) {
      case 'if': {
        const branches = node.branches.map((branch) => ({ ...branch, body: block(branch.body) }));
        return { ...node, branches, otherwise: node.otherwise && block(node.otherwise) };
      }
      case 'foreach':
        return { ...node, body: block(node.body), otherwise: node.otherwise && block(node.otherwise) };
      case 'macro': {
        const definition = { ...node, body: block(node.body) };
        this.macros.set(node, definition);
        return definition;
      }
      case 'define':
        return { ...node, body: block(node.body) };
      case 'call':
        return { ...node, body: node.body && block(node.body) };
      default:
        return node;
    }
  }
}

function isDirective(node: Statement): node is DirectiveNode {
  return node.kind !== 'text' && node.kind !== 'print' && node.kind !== 'fork' && node.kind !== 'macro-escape';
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

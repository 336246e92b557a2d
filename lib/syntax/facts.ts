/** What one template defines, calls, includes, reads and sets. One walk of its tree collects all this for analysis. */
import type * as ast from './ast';
import { childrenOf, isDirective, type SyntaxNode } from './walk';

/** A node, and the macro whose body it stands in. */
export interface Found<Node> {
  readonly node: Node;
  readonly macro: ast.MacroDefinition | undefined;
}

export interface Read extends Found<ast.Reference> {
  /** Its use: `$a` is `tested` in `#if($a && !$b)`, `compared` in `#if($a > 1)` or `#if($b.has($a))`. */
  readonly role: 'printed' | 'escaped' | 'tested' | 'compared' | 'looped-over' | 'assigned' | 'value';
  /** Whether it names a parameter or a loop's variable that is in force there. */
  readonly isLocal: boolean;
}

/** One file name of a `#parse` or `#include`. It is computed unless it is a `string`. */
export interface Inclusion extends Found<ast.Expression> {
  readonly directive: ast.Parse | ast.Include;
}

/** A place that gives a variable its value, or says that the model has it. */
export interface Declaration {
  readonly name: string;
  readonly nameSpan: ast.Span;
  /** Absent for a comment, such as IntelliJ's `#* @vtlvariable name="user" type="com.example.User" *#`. */
  readonly directive?: ast.Assignment | ast.Foreach | ast.Define | ast.MacroDefinition | ast.Invalid;
  readonly type?: string;
}

/** How many texts, and how many characters of them, count as being around a place. */
const [NEIGHBOURS, REACH] = [4, 400];
/** Stands for whatever is between two texts, and keeps their words apart. */
const GAP = '\0';

export function joinTexts(texts: readonly Found<ast.Text>[]): string {
  return texts
    .map(({ node }, at) => (at > 0 && texts[at - 1]?.node.end !== node.offset ? GAP + node.text : node.text))
    .join('');
}

/** The facts about one template. Each list is in text order, but `defines` is in the order of the `#end`s. */
export class Facts {
  readonly calls: Found<ast.MacroCall>[] = [];
  readonly includes: Inclusion[] = [];
  readonly reads: Read[] = [];
  readonly declarations: Declaration[] = [];
  /** The text that prints. */
  readonly texts: Found<ast.Text>[] = [];
  readonly comments: ast.Text[] = [];
  readonly strings: ast.StringLiteral[] = [];
  /** Whether it runs code that only a render knows: `#parse($name)`, `#evaluate`, or either with a mistake in it. */
  runsUnknownCode: boolean;
  private macro: ast.MacroDefinition | undefined;
  private readonly locals: string[] = [];

  constructor(readonly template: ast.Template) {
    this.runsUnknownCode = template.errors.some(({ code }) => code === 'limit');
    for (const node of template.body) this.visit(node, 'value');
  }

  get macros(): readonly ast.MacroDefinition[] {
    return this.template.macros;
  }

  /** The macro calls with parentheses. Without them, `#name` is more often a colour or an anchor than a call. */
  get macroCalls(): ast.MacroCall[] {
    return this.calls.flatMap(({ node }) => (node.parenthesized && !node.isDirective ? node : []));
  }

  /** Whether the template gives the variable a value with one of these directives. */
  sets(name: string, ...kinds: ast.Directive['kind'][]): boolean {
    return this.declarations.some((one) => one.name === name && one.directive && kinds.includes(one.directive.kind));
  }

  /** The text that prints just before a span and just after it. */
  textAround({ offset, end }: ast.Span): { before: string; after: string } {
    const { texts } = this;
    const firstFrom = (start: number): number => {
      let [low, high] = [0, texts.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if ((texts[middle]?.node.offset ?? 0) < start) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    const [last, next] = [firstFrom(offset), firstFrom(end)];
    const [before, after] = [texts.slice(Math.max(0, last - NEIGHBOURS), last), texts.slice(next, next + NEIGHBOURS)];
    return {
      before: joinTexts(before).slice(-REACH) + (before.at(-1)?.node.end === offset ? '' : GAP),
      after: (after[0]?.node.offset === end ? '' : GAP) + joinTexts(after).slice(0, REACH),
    };
  }

  private visit(node: SyntaxNode, role: Read['role']): void {
    const { macro } = this;
    if (isDirective(node)) return this.visitDirective(node);
    if (node.kind === 'text') return this.visitText(node);
    if (node.kind === 'string') this.strings.push(node);
    if (node.kind === 'reference') this.reads.push({ node, macro, role, isLocal: this.locals.includes(node.name) });
    for (const child of childrenOf(node)) this.visit(child, roleWithin(node, role));
  }

  private visitText(node: ast.Text): void {
    if (node.role !== 'line-comment' && node.role !== 'block-comment')
      return void this.texts.push({ node, macro: this.macro });
    this.comments.push(node);
    this.declarations.push(...declarationsIn(node, this.template.source.text));
  }

  private visitDirective(node: ast.Directive): void {
    const { macro, locals } = this;
    const [{ name, args }] = node.clauses;
    if (node.kind === 'call') this.calls.push({ node, macro });
    if (node.kind === 'parse' || node.kind === 'include') {
      for (const file of node.kind === 'parse' ? args.slice(0, 1) : args)
        this.includes.push({ node: file, macro, directive: node });
    }
    this.runsUnknownCode ||=
      name === 'evaluate' || (name === 'parse' && (node.kind === 'invalid' || args[0]?.kind !== 'string'));
    const declared = declarationsOf(node);
    this.declarations.push(...declared);
    for (const clause of node.clauses) {
      for (const argument of clause.args) {
        const isDeclared =
          argument.kind === 'reference' && declared.some(({ nameSpan }) => nameSpan === argument.nameSpan);
        if (!isDeclared) this.visit(argument, roleOfArgument(node, argument));
      }
      const { length } = locals;
      if (node.kind !== 'define' && clause === node.clauses[0]) locals.push(...declared.map((one) => one.name));
      if (node.kind === 'macro') this.macro = node;
      for (const statement of clause.body ?? []) this.visit(statement, 'value');
      [locals.length, this.macro] = [length, macro];
    }
  }
}

const known = new WeakMap<ast.Template, Facts>();

export function factsOf(template: ast.Template): Facts {
  const facts = known.get(template) ?? new Facts(template);
  known.set(template, facts);
  return facts;
}

/** The variables that a directive sets. `#set($user.name = …)` sets none. */
export function declarationsOf(directive: ast.Directive): Declaration[] {
  if (directive.kind === 'macro')
    return directive.parameters.map(({ name, nameSpan }) => ({ name, nameSpan, directive }));
  if (!('target' in directive) || !directive.target) return [];
  const { name, nameSpan, members } = directive.target;
  return members.length > 0 && directive.clauses[0].name === 'set' ? [] : [{ name, nameSpan, directive }];
}

function roleOfArgument(directive: ast.Directive, argument: ast.Expression): Read['role'] {
  if (directive.kind === 'foreach' && argument === directive.items) return 'looped-over';
  if (directive.kind === 'set' && argument === directive.target) return 'assigned';
  return directive.kind === 'if' || directive.clauses[0].name === 'if' ? 'tested' : 'value';
}

function roleWithin(node: SyntaxNode, role: Read['role']): Read['role'] {
  if (node.kind === 'print') return node.backslashes % 2 === 1 ? 'escaped' : 'printed';
  if (role !== 'tested' && role !== 'compared') return 'value';
  const isLogic =
    node.kind === 'not' || (node.kind === 'operation' && /^(?:&&|\|\|)$/.test(node.steps[0]?.operator ?? ''));
  return isLogic ? role : 'compared';
}

const DECLARATION = /(?<=^|\n|#[*#])[\s*]{0,20}@vtlvariable((?:\s+\w+\s*=\s*(?:"[^"\n]*"|'[^'\n]*'))+)/dg;
const NAME = /\sname\s*=\s*["']([\w-]+)["']/d;
const TYPE = /\stype\s*=\s*["']([^"']+)/;

function declarationsIn(comment: ast.Text, text: string): Declaration[] {
  return [...text.slice(comment.offset, comment.end).matchAll(DECLARATION)].flatMap(
    ({ 1: attributes = '', indices }) => {
      const [start = 0] = indices?.[1] ?? [];
      const [from, to] = NAME.exec(attributes)?.indices?.[1] ?? [];
      if (from === undefined || to === undefined) return [];
      const nameSpan = { offset: comment.offset + start + from, end: comment.offset + start + to };
      return { name: attributes.slice(from, to), nameSpan, type: TYPE.exec(attributes)?.[1] };
    },
  );
}

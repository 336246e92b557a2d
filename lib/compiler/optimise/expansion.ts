/** Puts macros, blocks and parsed files in place of their calls, and each argument in place of its parameter. */
import type { StackEntry } from '../../errors';
import {
  type FileAssumption,
  findTemplate,
  type MacroAssumption,
  methodsRunningTemplates,
} from '../../runtime/flow/guard';
import { slotsOf } from '../../runtime/flow/loop';
import { mistakeIn, signatureOf } from '../../runtime/flow/macro-call';
import type { PrintSite } from '../../runtime/flow/print';
import type { Macro, LazyCode, Template } from '../../runtime/flow/program';
import { parameterIndex, type Signature, spellingIn } from '../../runtime/scope/signature';
import * as support from '../../runtime/support';
import type { Statements, MacroCall, Expression, Node, Parse, FastPath, Statement } from '../tree';
import { constant, isLiteral, operation, RENDER } from '../tree';
import {
  flatMapBody,
  mapExpression,
  mapStatement,
  ownWeight,
  rewriter,
  type Rewriter,
  someNode,
  weightOf,
} from '../walk';
import { canKeepInLocals } from './keep-in-locals';
import type { Compilation } from './pass';

/** How much a routine may grow, so that optimising it never costs many times what it took to compile. */
export class GrowthBudget {
  left: number;
  /** An attempt that fails gives back what it took, but only so much in all. */
  private refundable: number;
  private readonly seen = new Set<Statements>();

  constructor(ownWeight: number) {
    this.left = this.refundable = 2 * ownWeight;
  }

  refund(weight: number): void {
    const refunded = Math.min(weight, this.refundable);
    this.refundable -= refunded;
    this.left += refunded;
  }

  /** What is called had to be compiled once anyway. */
  allowFor(callee: Statements, weight: number): void {
    if (this.seen.has(callee)) return;
    this.seen.add(callee);
    this.left += 2 * weight;
    this.refundable += 2 * weight;
  }
}

type Binding = Expression | { readonly kind: 'block'; readonly body: Statements };

/** A macro call whose frame is never made. */
interface InlinedFrame {
  readonly signature: Signature;
  /** As the caller sees them. */
  readonly args: readonly Binding[];
  readonly caller: InlinedFrame | undefined;
}

/** Where a node stands among the inlined calls. */
interface InlinedStack {
  readonly frame?: InlinedFrame;
  readonly file?: Template;
  readonly calls: readonly StackEntry[];
  readonly macroDepth: number;
  readonly fileDepth: number;
  /** Whether a block can be printed here. Not so in a string, or in the block itself. */
  readonly printsBlocks: boolean;
}

const MAX_DEPTH = 6;

/** Thrown when something stands in the way. It is made once, because a stack trace would cost more than the attempt. */
const REFUSAL = new Error('cannot be inlined');

function refuseIf(condition: boolean): void {
  if (condition) throw REFUSAL;
}

const weights = new WeakMap<Statements, number>();

export class Expansion {
  private readonly macros: MacroAssumption[] = [];
  private readonly files: FileAssumption[] = [];
  private spent = 0;
  private macroDepth = 0;
  private fileDepth = 0;

  constructor(
    private readonly compilation: Compilation,
    private readonly budget: GrowthBudget,
    private room: number,
  ) {}

  /** Undefined if other template code could run in it, or if it would be too large. */
  of(node: Statement): Statements | undefined {
    try {
      const body = this.statement(node, { calls: [], macroDepth: 0, fileDepth: 0, printsBlocks: true });
      refuseIf(!canKeepInLocals(body));
      return body;
    } catch (thrown) {
      if (thrown !== REFUSAL) throw thrown;
      this.budget.refund(this.spent);
      return undefined;
    }
  }

  assumptions(): FastPath['assumptions'] {
    const { macros, files, macroDepth, fileDepth } = this;
    return { macros, files, macroDepth, fileDepth };
  }

  private childrenAt(stack: InlinedStack): Rewriter {
    return {
      value: (node) => this.value(node, stack),
      body: (body) => flatMapBody(body, (node) => this.statement(node, stack)),
    };
  }

  /** Counts the node, and has its errors list the calls that lead to it. */
  private placed<T extends Node>(node: T, { calls }: InlinedStack): T {
    this.room -= ownWeight(node);
    const cost = calls.length > 0 ? ownWeight(node) : 0;
    this.spent += cost;
    this.budget.left -= cost;
    refuseIf(this.room < 0 || (calls.length > 0 && this.budget.left < 0));
    refuseIf(node.kind === 'code' || ('helper' in node && 'runsTemplateCode' in support[node.helper]));
    refuseIf(node.kind === 'method' && methodsRunningTemplates.has(node.name.name));
    return 'place' in node && calls.length > 0 ? { ...node, place: { ...node.place, calls } } : node;
  }

  private value(node: Expression, stack: InlinedStack): Expression {
    const binding = node.kind === 'variable' ? bindingOf(node.slot, stack.frame) : undefined;
    if (!binding) {
      const inside = node.kind === 'string' ? { ...stack, printsBlocks: false } : stack;
      return mapExpression(this.placed(node, stack), this.childrenAt(inside));
    }
    if (binding.kind === 'block') throw REFUSAL;
    // Evaluating the argument anew at each use is exactly passing by name. By value, it is a local or a constant.
    const place = <T extends Node>(part: T): T => this.placed(part, stack);
    return rewriter({ expression: place, statement: place }).value(binding);
  }

  private statement(node: Statement, stack: InlinedStack): Statements {
    const { frame } = stack;
    if (node.kind === 'call') return this.call(node, stack);
    if (node.kind === 'parse') return this.parse(node, stack);
    if (node.kind === 'print' && node.value.kind === 'variable' && stack.printsBlocks) {
      const binding = bindingOf(node.value.slot, frame);
      if (binding?.kind === 'block') {
        const step = this.step(operation('spendStep', node.place, RENDER), stack);
        return [step, ...this.scope(binding.body, { ...stack, printsBlocks: false })];
      }
    }
    const written = node.kind === 'set' ? [node.slot] : node.kind === 'loop' ? slotsOf(node.site) : [];
    if (frame && written.length > 0) {
      refuseIf(
        this.compilation.render.behaviour.macroVariablesAreLocal || written.some((slot) => bindingOf(slot, frame)),
      );
    }
    const spelled = node.kind === 'print' ? { ...node, site: spelledIn(frame, node.site) } : node;
    refuseIf(frame !== undefined && node.kind === 'write' && node.helper === 'printAfterBackslashes');
    return [mapStatement(this.placed(spelled, stack), this.childrenAt(stack))];
  }

  private step(value: Expression, stack: InlinedStack): Statement {
    return { kind: 'effect', value: this.placed(value, stack) };
  }

  private call({ site, args, body, place }: MacroCall, stack: InlinedStack): Statements {
    const { render } = this.compilation;
    const { name, home } = site;
    const { file } = stack;
    // The macro may come from a file that is parsed further on.
    const macro = render.macros.find(name, home, file ?? render.macroFile) ?? site.resolved?.macro;
    refuseIf(mistakeIn(site, macro, render) !== undefined);
    const isKnown = this.macros.some((known) => known.name === name && known.home === home && known.file === file);
    if (!isKnown) this.macros.push({ name, home, file, macro });
    if (!macro) return [{ kind: 'text', text: site.spelling }];

    const { scopeControls } = render.behaviour;
    refuseIf(scopeControls.has('macro') || (body !== undefined && scopeControls.has(name)));
    const callee = this.treeOf(macro.code, stack);
    const signature = signatureOf(site, macro, render);
    const calls = [site.call, ...stack.calls];
    const statements = [this.step(operation('spendStep', place, RENDER), stack)];
    const bindings: Binding[] = body ? [{ kind: 'block', body }] : site.passesBody ? [constant(null)] : [];
    const count = signature.parameters.length - bindings.length;
    // Arguments that are passed by value already see the body.
    const withBody = {
      signature: { parameters: [site.bodySlot], args: [], reads: [] },
      args: [...bindings],
      caller: stack.frame,
    };
    const atArguments = { ...stack, calls, frame: render.behaviour.passesByName ? stack.frame : withBody };
    for (let at = 0; at < count; at++) {
      const value = this.value(args[at] ?? this.defaultOf(macro, at), atArguments);
      if (render.behaviour.passesByName || isLiteral(value)) bindings.push(value);
      else {
        const local = { hint: render.slots.nameOf(macro.parameterSlots[at] ?? -1) };
        statements.push({ kind: 'bind', local, value });
        bindings.push({ kind: 'local', local });
      }
    }
    const frame: InlinedFrame = { signature, args: bindings, caller: stack.frame };
    const macroDepth = stack.macroDepth + 1;
    this.macroDepth = Math.max(this.macroDepth, macroDepth);
    const inside = { ...stack, frame, calls, macroDepth, printsBlocks: stack.printsBlocks || body !== undefined };
    return [...statements, ...this.scope(callee, inside)];
  }

  private defaultOf({ defaults }: Macro, stack: number): Expression {
    const code = defaults[stack];
    const [assignment] = code ? this.compilation.treeOf(code) : [];
    return assignment?.kind === 'set' ? assignment.value : constant(null);
  }

  private parse({ name, site, place }: Parse, stack: InlinedStack): Statements {
    const { render } = this.compilation;
    if (name.kind !== 'constant' || typeof name.value !== 'string') throw REFUSAL;
    const template = findTemplate(render, name.value, site.call.source);
    if (!template || template.macros.size > 0 || render.behaviour.scopeControls.has('template')) throw REFUSAL;
    this.files.push({ name: name.value, caller: site.call.source, template });
    const fileDepth = stack.fileDepth + 1;
    this.fileDepth = Math.max(this.fileDepth, fileDepth);
    const inside = { ...stack, file: template, calls: [site.call, ...stack.calls], fileDepth };
    const step = this.step(operation('countParse', place, RENDER), stack);
    return [step, ...this.scope(this.treeOf(template.code, stack), inside)];
  }

  private treeOf(code: LazyCode, { calls }: InlinedStack): Statements {
    const tree = this.compilation.treeOf(code);
    let weight = weights.get(tree);
    if (weight === undefined) weights.set(tree, (weight = weightOf(tree)));
    refuseIf(weight > this.room || calls.length >= MAX_DEPTH);
    this.budget.allowFor(tree, weight);
    refuseIf(weight > this.budget.left);
    return tree;
  }

  private scope(callee: Statements, stack: InlinedStack): Statements {
    const body = this.childrenAt(stack).body(callee);
    return someNode(body, ({ kind }) => kind === 'break') ? [{ kind: 'scope', body }] : body;
  }
}

function bindingOf(slot: number, frame: InlinedFrame | undefined): Binding | undefined {
  return frame && (frame.args[parameterIndex(frame.signature, slot)] ?? bindingOf(slot, frame.caller));
}

function spelledIn(frame: InlinedFrame | undefined, site: PrintSite): PrintSite {
  if (!frame || site.slot === undefined) return site;
  const spelling = spellingIn(frame.signature, site.slot);
  return spelling === undefined ? spelledIn(frame.caller, site) : { ...site, argument: spelling, slot: undefined };
}

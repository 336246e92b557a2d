/**
 * What names mean inside a shortcut: a loop or macro call compiled with its macros inlined and its loop variables
 * in JavaScript locals. That is right only while nothing can reach those variables by name at run time. Whatever
 * might do so calls `refuse`, and the general code stays in use; runtime/shortcut.ts checks what only a render knows.
 */
import type { Call } from '../errors';
import type { Behaviour, Macro, Template } from '../runtime/flow/program';
import type { Assumption, MacroFinder } from '../runtime/flow/guard';
import type { Argument, MacroCall } from '../syntax/ast';

export class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** The code of an open loop's locals. */
export interface LocalLoop {
  readonly variable: string;
  readonly item: string;
  readonly index: string;
  readonly hasNext: string;
}

interface InlinedCall {
  readonly macro: Macro;
  readonly args: readonly Argument[];
  readonly caller: InlinedCall | undefined;
  readonly depth: number;
}

export type Binding =
  | { readonly kind: 'argument'; readonly argument: Argument; readonly caller: InlinedCall | undefined }
  | { readonly kind: 'item' | 'counter' | 'hasNext' | 'scope'; readonly loop: LocalLoop };

/** Statements and references. V8 does not optimise a function much larger than this. */
const MAX_SIZE = 600;

export class Inlining {
  readonly assumptions: Assumption[] = [];
  deepestCall = 0;
  /** The inlined calls that are running, innermost first. */
  calls: readonly Call[] = [];
  private frame: InlinedCall | undefined = undefined;
  private readonly loops: LocalLoop[] = [];
  private size = 0;

  constructor(
    private readonly home: Template,
    private readonly behaviour: Behaviour,
    private readonly finder: MacroFinder,
  ) {
    const { strictReferences, macroVariablesAreLocal, scopeControls } = behaviour;
    if (strictReferences || macroVariablesAreLocal || scopeControls.has('macro') || !scopeControls.has('foreach')) {
      refuse('the settings change what a scope is');
    }
  }

  /** The file of the code being compiled. */
  get template(): Template {
    return this.frame?.macro.template ?? this.home;
  }

  grow(): void {
    if (++this.size > MAX_SIZE) refuse('it is too large');
  }

  findMacro(name: string): Macro | undefined {
    const { template: home, assumptions } = this;
    const macro = this.finder.findMacro(name, home);
    if (!assumptions.some((other) => other.name === name && other.home === home))
      assumptions.push({ name, home, macro });
    return macro;
  }

  /** An open loop is visible even to an argument written outside it, as in Java, where loops write through. */
  resolve(name: string): Binding | undefined {
    const binding = this.argumentsFor(name)[0];
    if (binding) return binding;
    const owner = this.loops.find(({ variable }) => variable === name);
    if (owner) return { kind: 'item', loop: owner };
    const loop = this.loops.at(-1);
    const { counterName, hasNextName } = this.behaviour;
    const kind = name === counterName ? 'counter' : name === hasNextName ? 'hasNext' : name === 'foreach' && 'scope';
    return loop && kind ? { kind, loop } : undefined;
  }

  /** From the innermost call outwards. */
  argumentsFor(name: string): Extract<Binding, { kind: 'argument' }>[] {
    const found = [];
    for (let call = this.frame; call; call = call.caller) {
      const argument = call.args[call.macro.parameters.slice(0, call.args.length).lastIndexOf(name)];
      if (argument) found.push({ kind: 'argument', argument, caller: call.caller } as const);
    }
    return found;
  }

  inLoop(loop: LocalLoop, generate: () => string): string {
    const { counterName, hasNextName } = this.behaviour;
    const names = [loop.variable, counterName, hasNextName, 'foreach'];
    if (new Set(names).size < names.length || this.resolve(loop.variable))
      refuse('the loop takes a name that is in use');
    if (names.some((name) => this.argumentsFor(name).length > 0)) refuse('the loop overwrites a parameter');
    this.loops.push(loop);
    const code = generate();
    this.loops.pop();
    return code;
  }

  inCall({ name, offset, args }: MacroCall, macro: Macro, generate: () => string): string {
    const { frame: caller, calls } = this;
    for (let call = caller; call; call = call.caller) if (call.macro === macro) refuse('the macro is recursive');
    const depth = (caller?.depth ?? 0) + 1;
    this.deepestCall = Math.max(this.deepestCall, depth);
    this.calls = [{ label: `#${name}`, source: this.template.source, offset }, ...calls];
    const code = this.inFrame({ macro, args, caller, depth }, generate);
    this.calls = calls;
    return code;
  }

  /** An argument is compiled anew at each use, as its caller sees it. That is exactly passing by name. */
  inFrame<T>(frame: InlinedCall | undefined, generate: () => T): T {
    const outer = this.frame;
    this.frame = frame;
    const result = generate();
    this.frame = outer;
    return result;
  }
}

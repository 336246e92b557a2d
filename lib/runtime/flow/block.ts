import { spendSteps } from '../budget';
import { capture } from './capture';
import { RuntimeObject } from '../values/kinds';
import type { Text } from '../text/markup';
import type { Context, Linked, Statements } from './program';
import { runScope } from '../scope/scope-control';

export interface BlockDefinition {
  readonly scopeName: string;
  readonly maxDepth: number;
  readonly run: Statements;
  readonly context: Context;
  readonly linked: Linked;
}

/** The body of a `#define` or a `#@macro` call: it runs each time it is printed. */
export class Block extends RuntimeObject {
  readonly #definition: BlockDefinition;
  #depth = 0;

  constructor(definition: BlockDefinition) {
    super();
    this.#definition = definition;
    definition.context.render.hasBlocks = true;
  }

  /** A block that has printed itself as deeply as it may is null. */
  isExhausted(): boolean {
    return this.#depth >= this.#definition.maxDepth;
  }

  /** Printed, a block sees the variables of the place where it is printed. */
  print(out: string, context: Context): string {
    const { scopeName, run, linked } = this.#definition;
    spendSteps(1);
    this.#depth++;
    try {
      return runScope(scopeName, run, out, context, linked);
    } finally {
      this.#depth--;
    }
  }

  textIn(context: Context): Text | null {
    return this.isExhausted() ? null : capture((out) => this.print(out, context), context, this.#definition.linked);
  }

  /** As a value, it sees those of the place where it was written. */
  contents(): Text | null {
    return this.textIn(this.#definition.context);
  }

  invoke(): undefined {
    return undefined;
  }
}

export function defineBlock(run: Statements, context: Context, linked: Linked): Block {
  return new Block({ scopeName: 'define', maxDepth: context.render.behaviour.maxDefineDepth, run, context, linked });
}

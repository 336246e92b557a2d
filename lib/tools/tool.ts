import { callOverload, type Methods, type Parameter } from '../runtime/java/overloads';
import { RuntimeObject } from '../runtime/kinds';
import { textOf } from '../runtime/stringify';

/** A tool is the engine's own object, so it gets template values as they are: `2.0` stays a double. */
export class Tool<State> extends RuntimeObject {
  readonly #state: State;
  readonly #methods: Methods<State>;
  readonly #describe: () => string;

  constructor(state: State, methods: Methods<State>, describe: () => string) {
    super();
    this.#state = state;
    this.#methods = methods;
    this.#describe = describe;
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(this.#methods, this.#state, name, args);
  }

  override holdsValues(): boolean {
    return false;
  }

  contents(): string {
    return this.#describe();
  }
}

/** Any value, as its text. The tools answer null with null, so that the reference prints as written. */
export const text: Parameter<string | null> = { accepts: () => true, convert: textOf };

export function unlessNull<Value, Args extends unknown[]>(
  run: (value: Value, ...args: Args) => unknown,
): (state: unknown, value: Value | null, ...args: Args) => unknown {
  return (_, value, ...args) => (value === null ? null : run(value, ...args));
}

import { collection } from '../runtime/java/collection';
import {
  callOverload,
  type Methods,
  type Overload,
  overloadsOn,
  type ParameterList,
  text,
} from '../runtime/java/overloads';
import { RuntimeObject } from '../runtime/values/kinds';
import { andThen } from '../runtime/waiting/coroutine';
import type { MaybePending } from '../runtime/waiting/pending';

/** A tool is the engine's own object, so it gets template values as they are: `2.0` stays a double. */
export class Tool<State> extends RuntimeObject {
  readonly #state: State;
  readonly #methods: Methods<State>;
  readonly #describe: () => unknown;

  constructor(state: State, methods: Methods<State>, describe: () => unknown) {
    super();
    this.#state = state;
    this.#methods = methods;
    this.#describe = describe;
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(this.#methods, this.#state, name, args);
  }

  override methodNames(): string[] {
    return Object.keys(this.#methods);
  }

  contents(): unknown {
    return this.#describe();
  }
}

/** A method whose first argument is any value as text, and whose answer to null is null, which prints as written. */
export function onText<Args extends unknown[]>(
  others: ParameterList<Args>,
  run: (value: string, ...args: Args) => unknown,
): Overload<unknown> {
  return overloadsOn<unknown>()<[string | null, ...Args]>(
    [text, ...others] as ParameterList<[string | null, ...Args]>,
    (_, value, ...args) => (value === null ? null : run(value, ...args)),
  );
}

/** Undefined for a value that is no collection. */
export function collectionItems(value: unknown): MaybePending<readonly unknown[] | undefined> {
  return value != null && collection.accepts(value) ? collection.convert(value) : undefined;
}

/** One list stands for all the arguments. */
export function spreadLoneList(values: readonly unknown[]): MaybePending<readonly unknown[]> {
  return values.length === 1 ? andThen(collectionItems(values[0]), (items) => items ?? values) : values;
}

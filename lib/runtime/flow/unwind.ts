/** What is thrown through compiled code: errors, `#stop`, and a `#break` that cannot be a plain `break` there. */
import { Fault, Jump, methodFault, type Place, type StackEntry, toFault } from '../../errors';
import { ScopeControl } from '../scope/scope-control';
import { describeValue, kindInUse } from '../values/kinds';

/** It is not an Error, because it needs no stack trace. */
export class Exit extends Jump {
  /** The output so far, from the innermost compiled function that it has left. */
  out: string | undefined = undefined;
  place: Place | undefined = undefined;

  constructor(readonly target: object | 'nearest' | 'page') {
    super();
  }

  leaves(control: object | undefined): boolean {
    return this.target === 'nearest' || this.target === control;
  }
}

export function exit(target: 'nearest' | 'page'): never {
  throw new Exit(target);
}

export function exitScope(scope: unknown): never {
  if (kindInUse(scope) === 'runtime' && scope instanceof ScopeControl) throw new Exit(scope);
  throw new Fault('render', `#break takes a scope such as $foreach, but got ${describeValue(scope)}`);
}

/** A place in compiled code. */
export interface CodePlace extends Place {
  /** The calls that were inlined on the way to it, innermost first. */
  readonly calls?: readonly StackEntry[];
  /** The call that is made there. */
  readonly call?: StackEntry;
  /** The method that optimised code calls there itself, for the error to name. */
  readonly method?: string;
}

/**
 * Every compiled function rethrows through this. The innermost gives an error its place, and a jump the output so far.
 */
export function unwind(thrown: unknown, out: string | undefined, place: CodePlace | undefined): Exit | Fault {
  if (thrown instanceof Exit) {
    thrown.out ??= out;
    thrown.place ??= place;
    return thrown;
  }
  const fault = toFault(place?.method ? methodFault(place.method, thrown) : thrown);
  // A call is listed if the error comes from inside what was called.
  if (fault.place && place?.call) fault.calls.push(place.call);
  fault.place ??= place;
  fault.calls.push(...(place?.calls ?? []));
  return fault;
}

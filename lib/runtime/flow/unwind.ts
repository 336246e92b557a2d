import { type StackEntry, type Fault, methodFault, type Place, toFault } from '../../errors';
import { Exit } from './exit';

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

import { type Call, type Fault, type Place, toFault } from '../../errors';
import { Exit } from '../scope/scope-control';

/** A place in compiled code, with the calls that were inlined on the way to it. */
export interface CodePlace extends Place {
  readonly calls: readonly Call[];
}

/** Every compiled function rethrows through this: the innermost one knows the place, or the output so far. */
export function unwind(thrown: unknown, out: string | undefined, place: CodePlace): Exit | Fault {
  if (thrown instanceof Exit) {
    thrown.out ??= out;
    thrown.place ??= place;
    return thrown;
  }
  const fault = toFault(thrown);
  fault.place ??= place;
  fault.calls.push(...place.calls);
  return fault;
}

/** Lists `call` in the error, if the error comes from inside what was called. */
export function unwindCall(thrown: unknown, call: Call): unknown {
  if (thrown instanceof Exit) return thrown;
  const fault = toFault(thrown);
  if (fault.place) fault.calls.push(call);
  return fault;
}

import { type Call, type Fault, type Source, toFault } from '../errors';
import { Exit } from './scopes';

/** Every compiled function rethrows through this: the innermost one knows the place, or the output so far. */
export function unwind(thrown: unknown, out: string | undefined, source: Source, offset: number): Exit | Fault {
  if (thrown instanceof Exit) {
    thrown.out ??= out;
    thrown.place ??= { source, offset };
    return thrown;
  }
  const fault = toFault(thrown);
  fault.place ??= { source, offset };
  return fault;
}

/** Lists `call` in the error, if the error comes from inside what was called. */
export function unwindCall(thrown: unknown, call: Call): Exit | Fault {
  if (thrown instanceof Exit) return thrown;
  const fault = toFault(thrown);
  if (fault.place) fault.calls.push(call);
  return fault;
}

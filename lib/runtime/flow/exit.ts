/** `#stop` and `#break` are thrown, unless a `#break` can be a plain `break` of the generated function. */
import { Fault, Jump, type Place } from '../../errors';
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

/** The checks that compiled code adds when `runtime.references.strict` is on. */
import { Fault } from '../../errors';
import { describeValue } from '../values/kinds';
import type { Context } from '../flow/program';
import type { Variable } from '../scope/variables';

export function getDefined(context: Context, variable: Variable): unknown {
  const value = context.get(variable);
  if (value != null || context.isDefined(variable)) return value;
  throw new Fault('render', `$${variable.name} is not defined`);
}

export function requireMember(target: unknown, result: unknown, member: string): unknown {
  if (result !== undefined) return result;
  throw new Fault('render', `${describeValue(target)} has no ${member}`);
}

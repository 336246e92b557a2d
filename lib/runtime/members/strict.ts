import { Fault } from '../../errors';
import { describeValue, NO_MEMBER } from '../values/kinds';

/** The check that follows each look-up when `runtime.references.strict` is on. */
export function requireMember(target: unknown, result: unknown, member: string): unknown {
  if (result !== NO_MEMBER) return result;
  throw new Fault('render', `${describeValue(target)} has no ${member}`);
}

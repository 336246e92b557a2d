/**
 * Keeps asynchronous code short, since V8 is slow to optimise a generator with many yields. A reference is not waited
 * for at each step, but once at its end: in `$user.address.city`, a Pending for `$user` is passed from one step to the
 * next and then to the printing, and each only adds what it would have done.
 */
import type { CodePlace } from '../../runtime/flow/unwind';
import * as support from '../../runtime/support';
import { type Expression, isLiteral, type Operation } from '../tree';
import type { Unit } from './unit';

/**
 * Adds the wait, unless the code that gets the value takes a Pending. `consumer` is that code's place, which has to be
 * the value's own, so that a rejection is still reported there.
 */
export function waitedUnlessPassedOn(unit: Unit, code: string, own: CodePlace, consumer?: CodePlace): string {
  const isPassedOn = consumer?.source === own.source && consumer.offset === own.offset && consumer.calls === own.calls;
  return isPassedOn ? code : unit.waited(code, own);
}

/** The operation's place, if its first operand may be a Pending. */
export function asConsumer({ helper, place }: Operation): CodePlace | undefined {
  return 'takesPending' in support[helper] ? place : undefined;
}

/** The same for a step of a chain. A method's arguments must not be evaluated before its target is known. */
export function asStepConsumer(step: Expression): CodePlace | undefined {
  return step.kind === 'property' || (step.kind === 'method' && step.args.every(isLiteral)) ? step.place : undefined;
}

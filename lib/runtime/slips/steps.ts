/** What compiled code calls after each step of a reference, if the engine warns of slips. Both give the value back. */
import type { Frame } from '../scope/frame';
import { parameterIndex, type Signature } from '../scope/signature';
import { type KnownNames, variablesIn } from './known-names';
import type { SlipLog } from './log';
import type { StepSite } from './miss';

interface Call {
  readonly signature: Signature;
  readonly outer: Call | undefined;
}

/** What this folder needs of flow/'s `Render`, which it may not import. */
interface Render {
  readonly slips: SlipLog | undefined;
  readonly call: Call | undefined;
}

export function noteVariable(value: unknown, frame: Frame<Render>, slot: number, step: StepSite): unknown {
  const { slips } = frame.render;
  slips?.variablesRead.add(step.reference.name);
  if (value != null) slips?.found(step, value);
  else slips?.missed(step, argumentFor(frame, slot), () => (frame.isDefined(slot) ? undefined : variablesIn(frame)));
  return value;
}
noteVariable.neverWaits = true;

export function noteMember(owner: unknown, value: unknown, { slips }: Render, step: StepSite): unknown {
  if (value != null) slips?.found(step, value);
  else if (owner != null) slips?.missed(step, step.args, () => otherMembers(slips, owner, step));
  return value;
}
noteMember.neverWaits = true;

/** How the caller wrote the argument, if the variable is a parameter of a running macro. */
function argumentFor(frame: Frame<Render>, slot: number): string[] {
  let spelling = frame.argumentSpelling(slot);
  for (let { call } = frame.render; call && spelling === undefined; call = call.outer) {
    spelling = call.signature.args[parameterIndex(call.signature, slot)]?.spelling;
  }
  return spelling ? [spelling] : [];
}

/** Undefined if the owner does have the member, which is null then. */
function otherMembers(slips: SlipLog, owner: unknown, { key }: StepSite): KnownNames | undefined {
  if (key === undefined) return undefined;
  const known = slips.membersOf(owner);
  const asProperty = key.charAt(0).toLowerCase() + key.slice(1);
  return [key, asProperty].some((name) => known.get(name) === name) ? undefined : known;
}

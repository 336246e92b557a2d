/** What the parameters of an inlined macro stand for. It does at compile time what a `Frame` does during a render. */
import type { PrintSite } from '../../runtime/flow/print';
import { parameterIndex, type Signature, spellingIn } from '../../runtime/scope/signature';
import type { Expression, Statements } from '../tree';

/** What replaces a parameter: its argument, or for `$bodyContent` the body of the call. */
export type Binding = Expression | { readonly kind: 'block'; readonly body: Statements };

export interface InlinedFrame {
  readonly signature: Signature;
  /** In the order of the parameters. The caller's own parameters have been replaced in them already. */
  readonly bindings: readonly Binding[];
  readonly caller: InlinedFrame | undefined;
}

/** Undefined for a variable that is no parameter of any inlined call. */
export function bindingOf(slot: number, frame: InlinedFrame | undefined): Binding | undefined {
  return frame && (frame.bindings[parameterIndex(frame.signature, slot)] ?? bindingOf(slot, frame.caller));
}

/** A null parameter prints as its argument was written. No frame will be there to ask, so the site is told now. */
export function withArgumentSpelling(site: PrintSite, frame: InlinedFrame | undefined): PrintSite {
  if (!frame || site.slot === undefined) return site;
  const argument = spellingIn(frame.signature, site.slot);
  return argument === undefined ? withArgumentSpelling(site, frame.caller) : { ...site, argument, slot: undefined };
}

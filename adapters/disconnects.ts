/** An AbortSignal for each response, which stops its render if the client disconnects before it is sent. */
import type { ServerResponse } from 'node:http';

export const clientHasGone = (): Error => new Error('the client has gone');

const signals = new WeakMap<ServerResponse, AbortSignal>();

export function signalOf(response: ServerResponse): AbortSignal {
  const known = signals.get(response);
  if (known) return known;
  const controller = new AbortController();
  signals.set(response, controller.signal);
  const abort = (): void => void (response.writableEnded || controller.abort(clientHasGone()));
  if (response.destroyed) abort();
  else response.once('close', abort);
  return controller.signal;
}

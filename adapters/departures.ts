/** Signals that a client has gone before its response was sent. */
import type { ServerResponse } from 'node:http';
import { VelocityError } from '../lib';

export const clientHasGone = (): Error => new Error('the client has gone');

/** Calls `listener` once the response is over, with whether it was sent. */
export function onClose(response: ServerResponse, listener: (wasSent: boolean) => void): void {
  if (response.destroyed) listener(response.writableEnded);
  else response.once('close', () => listener(response.writableEnded));
}

const signals = new WeakMap<ServerResponse, AbortSignal>();

export function signalOf(response: ServerResponse): AbortSignal {
  const known = signals.get(response);
  if (known) return known;
  const controller = new AbortController();
  signals.set(response, controller.signal);
  onClose(response, (wasSent) => wasSent || controller.abort(clientHasGone()));
  return controller.signal;
}

/** For a wait that comes before the render, which then fails as the render would. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(new VelocityError('render', 'the render was aborted', { cause: signal?.reason }));
    promise.then(resolve, reject);
    if (signal?.aborted) abort();
    else signal?.addEventListener('abort', abort, { once: true });
  });
}

/** What the Express and the Koa adapter share: telling an engine from its options, and noticing a client that has gone. */
import type { ServerResponse } from 'node:http';
import type { Engine, EngineOptions } from '../lib';

export function isEngine(value: Engine | EngineOptions | undefined): value is Engine {
  return typeof value === 'object' && value !== null && 'render' in value && typeof value.render === 'function';
}

/** Each response has an AbortSignal, which stops its render with this error if the client disconnects too early. */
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

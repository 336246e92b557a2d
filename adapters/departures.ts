/** Signals that a client has gone before its response was sent. */
import { subscribe } from 'node:diagnostics_channel';
import type { ServerResponse } from 'node:http';

const controllers = new WeakMap<object, AbortController>();

function controllerOf(key: object): AbortController {
  let controller = controllers.get(key);
  if (!controller) controllers.set(key, (controller = new AbortController()));
  return controller;
}

function onDeparture(response: ServerResponse, keyOf: () => object | undefined): void {
  const abort = (): void => {
    const key = response.writableEnded ? undefined : keyOf();
    if (key) controllerOf(key).abort(new Error('the client has gone'));
  };
  if (response.destroyed) abort();
  else response.once('close', abort);
}

export function signalOf(response: ServerResponse): AbortSignal {
  if (!controllers.has(response)) onDeparture(response, () => response);
  return controllerOf(response).signal;
}

let isListening = false;

/** Express shows a view engine nothing of the response but its `locals`, so Node's own channel has to supply it. */
export function signalsByLocals(): (locals: object) => AbortSignal {
  if (!isListening) {
    subscribe('http.server.request.start', (message) => {
      const { response } = message as { response: ServerResponse & { locals?: object } };
      onDeparture(response, () => response.locals);
    });
  }
  isListening = true;
  return (locals) => controllerOf(locals).signal;
}

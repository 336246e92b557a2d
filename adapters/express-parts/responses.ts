/**
 * Finds the response that a render is for. Express shows a view engine nothing of it but its `locals`, so the responses
 * come from Node's own channel. Where several share one `locals` object, there is no telling which is meant.
 */
import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { clientHasGone, onClose } from '../departures';

interface ExpressResponse extends ServerResponse<IncomingMessage & { next?: (error: unknown) => void }> {
  locals?: unknown;
  app?: { cache?: Record<string, unknown> };
}

const open = new Set<ExpressResponse>();
/** By `locals`. Those that have turned out to be shared have null. */
const controllers = new WeakMap<object, AbortController | null>();
const closedLocals = new WeakSet<object>();
let isListening = false;

export function followResponses(): void {
  if (isListening) return;
  isListening = true;
  subscribe('http.server.request.start', (message) => {
    const { response } = message as { response: ExpressResponse };
    open.add(response);
    onClose(response, (wasSent) => closed(response, wasSent));
  });
}

function closed(response: ExpressResponse, wasSent: boolean): void {
  const { locals, req } = response;
  open.delete(response);
  if (typeof locals !== 'object' || locals === null) return;
  if (closedLocals.has(locals)) controllers.set(locals, null);
  closedLocals.add(locals);
  // A render with a callback may be a mail, and Express hides whether there is one. A GET is not supposed to send any.
  const isCancelled = !wasSent && (req.method === 'GET' || req.method === 'HEAD');
  if (isCancelled) controllerOf(locals, true)?.abort(clientHasGone());
}

function controllerOf(locals: object, hasClosed: boolean): AbortController | null | undefined {
  if (hasClosed && openWith(locals).length > 0) controllers.set(locals, null);
  if (!controllers.has(locals)) controllers.set(locals, new AbortController());
  return controllers.get(locals);
}

function openWith(locals: object): ExpressResponse[] {
  return [...open].filter((response) => response.locals === locals);
}

/** Aborts when the client of a GET or HEAD has gone. */
export function signalFor(locals: object): AbortSignal | undefined {
  return controllerOf(locals, controllers.get(locals)?.signal.aborted === true)?.signal;
}

/** Returns whether there was a request whose error handlers could take it. */
export function passToErrorHandlers(error: unknown, locals: object): boolean {
  const [response, ...others] = openWith(locals);
  if (!response?.req.next || others.length > 0 || closedLocals.has(locals)) return false;
  response.req.next(error);
  return true;
}

/** The view caches of the apps that are answering a request now. */
export function viewCaches(): Record<string, unknown>[] {
  return [...open].flatMap(({ app }) => (app?.cache ? [app.cache] : []));
}

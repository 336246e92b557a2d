/**
 * Finds the response that a render is for, so that an asynchronous render can stop when the client disconnects, and can
 * reach the error handlers. Express gives a view engine only `res.locals`, so open responses are collected from Node's
 * diagnostics channel and matched by that object. If an app shares one `locals` between responses, none is matched.
 */
import { channel } from 'node:diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { clientHasGone } from '../common';

interface ExpressResponse extends ServerResponse<IncomingMessage & { next?: (error: unknown) => void }> {
  locals?: unknown;
  app?: { cache?: Record<string, unknown> };
}

interface Tracker {
  readonly open: Set<ExpressResponse>;
  readonly unanswered: WeakMap<Socket, Set<ExpressResponse>>;
  /** This map and the next two sets are keyed by `res.locals`. */
  readonly controllers: WeakMap<object, AbortController>;
  readonly closedLocals: WeakSet<object>;
  readonly sharedLocals: WeakSet<object>;
  readonly track: (user: object) => void;
}

// Jest loads this module anew for each test file, so the copies share one tracker, which they find on the channel.
const TRACKER = Symbol.for('velocity-views.responses.1');
const requests: ReturnType<typeof channel> & { [TRACKER]?: Tracker } = channel('http.server.request.start');
const tracker = (requests[TRACKER] ??= createTracker());
const { open, unanswered, controllers, closedLocals, sharedLocals } = tracker;

/** Tracks responses until every `user` has been garbage-collected. */
export const trackResponses = tracker.track;

function createTracker(): Tracker {
  let users = 0;
  const dropped = new FinalizationRegistry(() => --users === 0 && requests.unsubscribe(onRequest));
  return {
    open: new Set(),
    unanswered: new WeakMap(),
    controllers: new WeakMap(),
    closedLocals: new WeakSet(),
    sharedLocals: new WeakSet(),
    track(user) {
      if (users++ === 0) requests.subscribe(onRequest);
      dropped.register(user, undefined);
    },
  };
}

function onRequest(message: unknown): void {
  const { response, socket } = message as { response: ExpressResponse; socket: Socket };
  open.add(response);
  response.once('close', () => onClosed(response));
  unanswered.set(socket, (unanswered.get(socket) ?? trackSocket(socket)).add(response));
}

/** With pipelined requests, a response that is still queued gets no 'close' event when its socket closes. */
function trackSocket(socket: Socket): Set<ExpressResponse> {
  const responses = new Set<ExpressResponse>();
  socket.once('close', () => responses.forEach(onClosed));
  return responses;
}

function onClosed(response: ExpressResponse): void {
  const { locals, req, writableEnded } = response;
  unanswered.get(req.socket)?.delete(response);
  if (!open.delete(response) || typeof locals !== 'object' || locals === null) return;
  if (closedLocals.has(locals)) sharedLocals.add(locals);
  closedLocals.add(locals);
  // A POST may be rendering a mail, which must go out even if the client has left. A GET should not send any.
  const isCancelled = !writableEnded && (req.method === 'GET' || req.method === 'HEAD');
  if (isCancelled && !isShared(locals)) controllerOf(locals).abort(clientHasGone());
}

/** Whether several responses use this `locals`. It is checked only after one has closed, as nothing aborts before. */
function isShared(locals: object): boolean {
  if (closedLocals.has(locals) && !sharedLocals.has(locals) && openWith(locals).length > 0) sharedLocals.add(locals);
  return sharedLocals.has(locals);
}

function controllerOf(locals: object): AbortController {
  let controller = controllers.get(locals);
  if (!controller) controllers.set(locals, (controller = new AbortController()));
  return controller;
}

function openWith(locals: object): ExpressResponse[] {
  return [...open].filter((response) => response.locals === locals);
}

/** Aborts when the client of a GET or HEAD has gone. */
export function signalFor(locals: object): AbortSignal | undefined {
  return isShared(locals) ? undefined : controllerOf(locals).signal;
}

/** Calls `next(error)` for the request with these locals. Returns false unless exactly one such request is open. */
export function passToErrorHandlers(error: unknown, locals: object): boolean {
  const [response, ...others] = openWith(locals);
  if (!response?.req.next || others.length > 0 || isShared(locals)) return false;
  response.req.next(error);
  return true;
}

/** The view caches of the apps that are answering a request now. */
export function viewCaches(): Record<string, unknown>[] {
  return [...open].flatMap(({ app }) => (app?.cache ? [app.cache] : []));
}

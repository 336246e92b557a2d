/**
 * Node ends the process when a stream emits an error with no listener, and some streams forget an error once they have
 * emitted it. So a stream that a render finds gets one listener, which keeps the error for the loop that reads the
 * stream. If no loop does, the error is a warning.
 */
import { errorMonitor, EventEmitter } from 'node:events';
import { types } from 'node:util';
import { messageOf, type Warn } from '../../errors';

const guards = new WeakMap<object, StreamGuard>();

/** Gives the stream's one guard, however many renders ask, or undefined for what is no stream. */
export function guardStream(value: object): StreamGuard | undefined {
  if (!needsGuard(value)) return undefined;
  let guard = guards.get(value);
  if (!guard) guards.set(value, (guard = new StreamGuard(value)));
  return guard;
}

/**
 * Whether this is a readable stream, Node's own or a package's, or readline's lines of one. A stream is read once. Any
 * other emitter, such as a repository, may be looped over again, and so outlives its errors and its loops.
 */
export function isStream(value: object): boolean {
  return ('pipe' in value && 'read' in value) || ('input' in value && 'terminal' in value);
}

function needsGuard(value: object): value is EventEmitter {
  try {
    if (!(value instanceof EventEmitter) || types.isProxy(value)) return false;
    // An HTTP request, which many models have, emits no error unless it has a listener, and remembers it for a loop.
    return Symbol.asyncIterator in value && isStream(value) && !('rawHeaders' in value);
  } catch {
    // A proxy that has been revoked has no prototype to ask for.
    return false;
  }
}

export class StreamGuard {
  private failure: { readonly error: unknown } | undefined = undefined;
  /** Whether the error has gone, or will go, to a loop, to the logger or to a listener of the application's. */
  private isHandled = false;
  private warn: Warn | undefined = undefined;
  /** Rejects each read that is under way. */
  private readonly reads = new Set<(error: unknown) => void>();

  constructor(stream: EventEmitter) {
    // A listener from `once` has gone by the time that ours runs, so it is looked for beforehand. Ours cannot simply run
    // first, because it would then count the listener of `pipe`, which handles no error.
    stream.on(errorMonitor, () => (this.isHandled ||= stream.rawListeners('error').some((raw) => 'listener' in raw)));
    stream.on('error', (error: unknown) => {
      this.failure ??= { error };
      this.isHandled ||= stream.listenerCount('error') > 1;
      for (const reject of this.reads) reject(error);
      this.reads.clear();
      this.reportTo(this.warn);
    });
  }

  /** Starts a read, which fails if the stream has failed or does so meanwhile. */
  async read<T>(start: () => PromiseLike<T>): Promise<T> {
    this.isHandled = true;
    if (this.failure) throw this.failure.error;
    return new Promise((resolve, reject) => {
      this.reads.add(reject);
      void Promise.resolve(start())
        .then(resolve, reject)
        .then(() => this.reads.delete(reject));
    });
  }

  /** A render calls this with no `warn` while it may still come to the stream, and with one once it has ended. */
  reportTo(warn: Warn | undefined): void {
    this.warn = warn;
    if (!warn || !this.failure || this.isHandled) return;
    this.isHandled = true;
    warn(`a stream that the page did not read has failed: ${messageOf(this.failure.error)}`);
  }
}

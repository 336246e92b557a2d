import { Fault, isFromEngine, messageOf } from '../../errors';
import { ambient } from '../ambient';
import { HOW_TO_WAIT, type MaybePending, Pending } from '../waiting/pending';
import { guardStream, isStream, type StreamGuard } from '../waiting/streams';

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value && !(Symbol.iterator in value);
}

/** Loops over a stream or another async iterable. It reads ahead only if the template asks whether more will come. */
export class AsyncCursor {
  private readonly iterator: AsyncIterator<unknown>;
  private readonly stream: StreamGuard | undefined;
  private upcoming: Promise<boolean> | undefined = undefined;
  private item: unknown = undefined;
  private isOver = false;

  constructor(private readonly items: AsyncIterable<unknown>) {
    if (!ambient().waiter)
      throw new Fault('render', `#foreach got an async iterable: collect it first, or ${HOW_TO_WAIT}`);
    this.stream = guardStream(items);
    this.iterator = items instanceof ReadableStream ? iteratorOfWebStream(items) : items[Symbol.asyncIterator]();
  }

  /** The next item is asked for only when this is awaited, and once however often it is. */
  hasNext(): Pending<boolean> {
    return new Pending({ then: (resolve, reject) => (this.upcoming ??= this.pull()).then(resolve, reject) });
  }

  private async pull(): Promise<boolean> {
    const next = (): Promise<IteratorResult<unknown>> => Promise.resolve(this.iterator.next());
    const result = await (this.stream?.read(next) ?? next()).catch((thrown: unknown) => {
      this.isOver = true;
      // A stream that only emits its error stays open.
      if (this.stream) this.destroy();
      if (isFromEngine(thrown) || !(isStream(this.items) || this.items instanceof ReadableStream)) throw thrown;
      throw new Fault('render', `the stream that #foreach reads has failed: ${messageOf(thrown)}`, undefined, thrown);
    });
    this.item = result.value;
    this.isOver = result.done === true;
    return !this.isOver;
  }

  next(): unknown {
    this.upcoming = undefined;
    ambient().waiter?.guardResult(this.item);
    return this.item;
  }

  /** A failure to close must not hide the error that ended the loop. */
  close(): MaybePending<void> {
    if (this.isOver) return;
    const render = ambient();
    const warn = (thrown: unknown): void => render.warn(`#foreach could not close its items: ${messageOf(thrown)}`);
    const isAborted = render.waiter?.signal?.aborted === true;
    const closing = this.release(isAborted).catch(warn);
    return isAborted ? undefined : new Pending(closing);
  }

  private async release(isAborted: boolean): Promise<void> {
    // `return` would queue behind a read that has stalled, which only destroying the stream ends.
    if (isAborted) this.destroy();
    await this.iterator.return?.();
  }

  private destroy(): void {
    if (isStream(this.items)) (this.items as { destroy?(): void }).destroy?.();
  }
}

/** Unlike a web stream's own iterator, this one can be closed during a read. */
function iteratorOfWebStream(stream: ReadableStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  const end = (): IteratorResult<unknown> => (reader.releaseLock(), { done: true, value: undefined });
  return {
    next: () => reader.read().then((result) => (result.done ? end() : result)),
    return: () => reader.cancel().then(end),
  };
}

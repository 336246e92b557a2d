import { Fault, messageOf } from '../../errors';
import { ambient } from '../ambient';
import { after, type Paused } from '../values/later';
import { HOW_TO_WAIT, Pending } from '../values/pending';

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value && !(Symbol.iterator in value);
}

/** It reads ahead only if the template asks whether more will come. */
export class AsyncCursor {
  private readonly iterator: AsyncIterator<unknown>;
  private more: Pending<boolean> | undefined = undefined;
  private item: unknown = undefined;
  private isOver = false;

  constructor(items: AsyncIterable<unknown>) {
    if (!ambient().waiting)
      throw new Fault('render', `#foreach got an async iterable: collect it first, or ${HOW_TO_WAIT}`);
    this.iterator = items[Symbol.asyncIterator]();
  }

  /** The next item is asked for when this is awaited. */
  hasNext(): Pending<boolean> {
    return (this.more ??= new Pending({ then: (resolve, reject) => this.pull().then(resolve, reject) }));
  }

  private async pull(): Promise<boolean> {
    const result = await Promise.resolve(this.iterator.next()).catch((thrown: unknown) => {
      this.isOver = true;
      throw thrown;
    });
    this.item = result.value;
    this.isOver = result.done === true;
    return !this.isOver;
  }

  next(): unknown {
    this.more = undefined;
    return this.item;
  }

  /** A failure to close must not hide the error that ended the loop. */
  close(): Paused<void> | undefined {
    if (this.isOver) return undefined;
    const render = ambient();
    const closing = (async () => void (await this.iterator.return?.()))();
    const warn = (thrown: unknown): void => render.warn(`#foreach could not close its items: ${messageOf(thrown)}`);
    return after(new Pending(closing.catch(warn)), () => undefined);
  }
}

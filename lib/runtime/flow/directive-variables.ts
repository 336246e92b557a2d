/** The `variables` that an application's directive gets. */
import { within } from '../ambient';
import type { DirectiveCall } from '../directives';
import { toApplication } from '../values/boundary';
import { guardPromise } from '../waiting/rejections';
import { finish } from '../waiting/waiter';
import { andThen } from '../waiting/coroutine';
import { wrapIfPromise, type MaybePending, Pending } from '../waiting/pending';
import type { RenderFrame } from './program';

/**
 * A promise is stored as it is, and awaited if the variable is read. A macro's parameter cannot wait that long: if the
 * result is null, the parameter has to show its argument again.
 */
export function setVariable(frame: RenderFrame, name: string, value: unknown): MaybePending<void> {
  const slot = frame.render.slots.of(name);
  if (!frame.shadows(slot)) return frame.set(slot, wrapIfPromise(value));
  return andThen(wrapIfPromise(value), (result) => frame.set(slot, result));
}

export class DirectiveVariables {
  /**
   * Ends when the last read or write has. Reading a macro's argument runs template code, which may have to wait, and a
   * render can run only one piece of that at a time: so what the directive asks for in the meantime gets in line.
   */
  private queue: Promise<void> | undefined = undefined;
  private isRunning = false;

  constructor(
    private readonly frame: RenderFrame,
    private readonly directiveName: string,
  ) {}

  /** They work apart from their object, so that a directive can destructure them. */
  readonly functions: DirectiveCall['variables'] = {
    get: (name) => this.inTurn(() => this.get(name)),
    set: (name, value) => {
      guardPromise(value);
      this.inTurn(() => setVariable(this.frame, name, value));
    },
  };

  /** Waits until the queue is empty, since the directive may not have awaited all that it asked for. */
  *drain(): Generator<Pending, void, unknown> {
    while (this.queue) yield new Pending(this.queue);
  }

  private get(name: string): MaybePending<unknown> {
    const { frame } = this;
    return andThen(frame.get(frame.render.slots.of(name)), toApplication);
  }

  private readonly enter: typeof within = (render, run) => {
    const wasRunning = this.isRunning;
    this.isRunning = true;
    try {
      return within(render, run);
    } finally {
      this.isRunning = wasRunning;
    }
  };

  private inTurn(access: () => MaybePending<unknown>): unknown {
    const { render } = this.frame;
    if (render.isOver) throw new Error(`the render that called #${this.directiveName} has ended`);
    // A helper that the running read has called cannot get in line behind that read.
    const isNested = this.isRunning;
    const before = isNested ? undefined : this.queue;
    const result = this.enter(render, () => (before ? andThen(new Pending(before), access) : access()));
    if (!(result instanceof Pending)) return result;
    const promise = finish(result, render, this.enter);
    if (isNested) return (guardPromise(promise), promise);
    const leave = (): void => void (this.queue === queue && (this.queue = undefined));
    const queue: Promise<void> = (this.queue = promise.then(leave, leave));
    return promise;
  }
}

/** Asks the application's loader for a page before it is rendered, and keeps the answers for that render. */
import type { Options, RenderOptions } from '../config/options';
import { reportingErrors, toVelocityError, type Warn } from '../errors';
import { Supplier } from '../loader/supplied';
import { outsideRender, within } from '../runtime/ambient';
import { finish, PromiseWaiter } from '../runtime/waiting/waiter';
import { andThen, findIndexInTurn } from '../runtime/waiting/coroutine';
import { type MaybePending, Pending } from '../runtime/waiting/pending';
import type { ViewLookUp } from './api';

export class LookUp implements ViewLookUp {
  readonly supplier: Supplier | undefined;
  /** Of the first name that the loader has, or -1. */
  private index: MaybePending<number>;

  constructor(
    private readonly names: readonly string[],
    options: Options,
    private readonly hasFile: (name: string) => boolean,
    private readonly warn: Warn,
  ) {
    this.supplier = options.loader && new Supplier(options.loader);
    const search = (): MaybePending<number> =>
      findIndexInTurn(names, (name) => andThen(this.supplier?.get(name), Boolean));
    this.index = reportingErrors(() => within(outsideRender(options.async ? new PromiseWaiter() : undefined), search));
  }

  get isWaiting(): boolean {
    return this.index instanceof Pending;
  }

  get supplied(): string | undefined {
    return this.index instanceof Pending ? undefined : this.names[this.index];
  }

  underRoots(): string[] {
    return reportingErrors(() => this.names.filter(this.hasFile));
  }

  async wait(model: object, { signal }: Pick<RenderOptions, 'signal'>): Promise<void> {
    const waiter = new PromiseWaiter(signal);
    waiter.guardModel(model);
    try {
      if (this.index instanceof Pending) this.index = await finish(this.index, outsideRender(waiter));
    } catch (thrown) {
      throw toVelocityError(thrown);
    } finally {
      // If the loader has the page, its render follows, and takes over the model's streams.
      if (this.supplied === undefined) waiter.guardAtEnd(this.warn);
    }
  }
}

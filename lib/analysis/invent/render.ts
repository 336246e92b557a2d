/** Renders a page with invented data, so that the invention does not break it. */
import type { RenderOptions } from '../../config/options';
import type { Engine } from '../../engine/api';
import { pageOf } from '../../engine/engine';
import { type Page, renderPageAsync } from '../../engine/page';
import { LayoutChoice } from '../../engine/use-layout';
import { faultBehind, reportingErrors, type Warn } from '../../errors';
import { EVALUATED } from '../../runtime/flow/program';
import { reopen } from '../open';
import { usageOf } from '../resolver';
import { keyOf } from '../resolver/resolver';
import { Inventor } from './model';
import { Trial } from './trial';

const MAX_TRIES = 30;
/** Of one place. A reference with more calls than this that all fail has another cause. */
const MAX_FAILURES = 4;

/**
 * Invents what `given` lacks. A computed `#parse` or `#include` that leads to no file shows a placeholder. `url` is the
 * request's, for links that a page builds from the server's name.
 */
export async function renderInvented(
  engine: Engine,
  name: string,
  given: object,
  { url, ...options }: RenderOptions & { readonly url?: URL } = {},
): Promise<string> {
  const page = reportingErrors(() => pageOf(engine, { name, model: given }, options));
  return new InventedPage(page, name, given, url).render();
}

/** A try may teach something that the resolver could not know, and then the page is tried again. */
class InventedPage {
  /** The files that computed names have led to, whose variables have to be invented too. */
  private readonly resolved = new Map<string, Set<string>>();
  private readonly failures = new Map<string, number>();
  private readonly notices = new Map<string, Parameters<Warn>>();

  constructor(
    private readonly page: Page,
    private readonly name: string,
    private readonly given: object,
    private readonly url: URL | undefined,
  ) {}

  async render(triesLeft = MAX_TRIES): Promise<string> {
    const { page, name, given, resolved } = this;
    const files = reopen(page.snapshot);
    const usage = reportingErrors(() => usageOf(files, name, { layout: this.layout, resolved }));
    if (usage.limit)
      this.notices.set('limit', [`${usage.limit.message}, so not all of its data is invented`, usage.limit.place]);
    const inventor = new Inventor(files, this.url);
    const model = [inventor.model(usage.model, given), ...page.model.slice(1)];
    const trial = new Trial(page.snapshot.cache, usage, inventor.invented, this.failures);
    try {
      const html = await renderPageAsync({ model: given }, page, () => ({ ...page, snapshot: trial, model }));
      if (triesLeft === 0 || !this.learnFiles(trial)) return (this.report(trial), html);
    } catch (error) {
      if (triesLeft === 0 || !(this.learnFiles(trial) || this.learnFailure(error, trial))) throw error;
    }
    return this.render(triesLeft - 1);
  }

  private get layout(): string | false | undefined {
    const { layout } = this.given as { layout?: unknown };
    return this.page.layout ?? (layout instanceof LayoutChoice ? layout.contents() : undefined);
  }

  /** Whether any of them is new. */
  private learnFiles({ found }: Trial): boolean {
    const fresh = found.filter(([key, name]) => !this.resolved.get(key)?.has(name));
    for (const [key, name] of fresh) this.resolved.set(key, (this.resolved.get(key) ?? new Set<string>()).add(name));
    return fresh.length > 0;
  }

  /** Whether invented values are to blame, so that the next try can leave the failing step out. */
  private learnFailure(error: unknown, { isExcused }: Trial): boolean {
    const fault = faultBehind(error);
    const place = [fault?.place, ...(fault?.calls ?? [])].find((one) => one?.source.name !== EVALUATED);
    if (!fault || !place || !isExcused(place)) return false;
    const key = keyOf(place);
    const count = (this.failures.get(key) ?? 0) + 1;
    this.failures.set(key, count);
    this.notices.set(key, [`left out, since the invented data does not suit it: ${fault.message}`, place]);
    return count <= MAX_FAILURES;
  }

  private report({ warnings }: Trial): void {
    for (const warning of [...this.notices.values(), ...warnings]) this.page.snapshot.warn(...warning);
  }
}

/** Renders a page with invented data. If invented values make a step fail, it tries again without that step. */
import type { RenderOptions } from '../../config/options';
import type { Engine } from '../../engine/api';
import { pageOf } from '../../engine/engine';
import { renderPageAsync } from '../../engine/page';
import { LayoutChoice } from '../../engine/use-layout';
import { faultBehind, reportingErrors, type Warn } from '../../errors';
import { EVALUATED } from '../../runtime/flow/program';
import { reopen } from '../open';
import { resolvePage } from '../resolver';
import { keyOf } from '../resolver/resolver';
import { Inventor } from './model';
import { Trial } from './trial';

const MAX_TRIES = 30;
/** The most failures at one place. Each takes one call off the reference, so more than this must have another cause. */
const MAX_FAILURES = 4;

/** `url` is the request's, for links that a page builds from the server's name. */
type Options = RenderOptions & { readonly url?: URL };

/** Invents what `given` lacks. A computed `#parse` or `#include` that leads to no file shows a placeholder. */
export async function renderInvented(
  engine: Engine,
  name: string,
  given: object,
  options: Options = {},
): Promise<string> {
  const { url, ...renderOptions } = options;
  const page = reportingErrors(() => pageOf(engine, { name, model: given }, renderOptions));
  const { layout: chosen } = given as { layout?: unknown };
  const layout = page.layout ?? (chosen instanceof LayoutChoice ? chosen.contents() : undefined);
  const lessons = new Lessons();
  for (let tries = 1; ; tries++) {
    const files = reopen(page.snapshot);
    const usage = reportingErrors(() => resolvePage(files, name, { layout, resolved: lessons.files }));
    const inventor = new Inventor(files, url);
    const model = [inventor.model(usage.model, given), ...page.model.slice(1)];
    const trial = new Trial(page.snapshot.cache, usage, inventor.invented, lessons.failures);
    try {
      const tried = { ...page, snapshot: trial, model };
      const html = await renderPageAsync({ model: given }, page, () => tried, page.snapshot.warn);
      if (tries <= MAX_TRIES && lessons.learnFiles(trial)) continue;
      if (usage.limit) page.snapshot.warn(`${usage.limit.message}, so not all data is invented`, usage.limit.place);
      for (const warning of [...lessons.notices.values(), ...trial.warnings]) page.snapshot.warn(...warning);
      return html;
    } catch (error) {
      if (tries > MAX_TRIES || !(lessons.learnFiles(trial) || lessons.learnFailure(error, trial))) throw error;
    }
  }
}

/** What trial renders have shown that the resolver could not know. After a new lesson, the page is tried again. */
class Lessons {
  /** The files that computed names have led to, whose variables have to be invented too. */
  readonly files = new Map<string, Set<string>>();
  readonly failures = new Map<string, number>();
  readonly notices = new Map<string, Parameters<Warn>>();

  /** Records the files that a trial's computed `#parse`s found. Returns whether any of those files is new. */
  learnFiles({ found }: Trial): boolean {
    const fresh = found.filter(([key, name]) => !this.files.get(key)?.has(name));
    for (const [key, name] of fresh) this.files.set(key, (this.files.get(key) ?? new Set<string>()).add(name));
    return fresh.length > 0;
  }

  /** Records a failure that invented values caused. Returns whether to try again without the failing step. */
  learnFailure(error: unknown, { isExcused }: Trial): boolean {
    const fault = faultBehind(error);
    const place = [fault?.place, ...(fault?.calls ?? [])].find((one) => one?.source.name !== EVALUATED);
    if (!fault || !place || !isExcused(place)) return false;
    const key = keyOf(place);
    const count = (this.failures.get(key) ?? 0) + 1;
    this.failures.set(key, count);
    this.notices.set(key, [`left out, since the invented data does not suit it: ${fault.message}`, place]);
    return count <= MAX_FAILURES;
  }
}

/** One page with its layout. */
import type { RenderOptions } from '../config/options';
import { Fault, type Source, toFault, toVelocityError } from '../errors';
import { type Escaping, within } from '../runtime/ambient';
import { Exit } from '../runtime/flow/exit';
import type { Template } from '../runtime/flow/program';
import { PageRender } from '../runtime/flow/render';
import { isModel, type Model } from '../runtime/scope/model';
import { isText } from '../runtime/text/markup';
import { describeValue, kindInUse } from '../runtime/values/kinds';
import { checkSignal, finish, PromiseWaiter } from '../runtime/waiting/waiter';
import { andThen } from '../runtime/waiting/coroutine';
import { admit, isThenable, type Later, withoutWaiting } from '../runtime/waiting/pending';
import type { Edition } from './edition';
import { LayoutChoice } from './use-layout';

export interface Page {
  readonly edition: Edition;
  /** A name, or text that is no file. */
  readonly template: string | Source;
  readonly signal: AbortSignal | undefined;
  readonly model: Model;
  /** What the options of this render say. */
  readonly layout: string | false | undefined;
  readonly defaultLayout: string | undefined;
  readonly escaping: Escaping;
}

export function renderPage(page: Page): string {
  const render = new PageRender(page.edition, page.model, page.escaping, undefined);
  try {
    return within(render, () => run(page, render)) as string;
  } catch (thrown) {
    throw placed(thrown, render);
  } finally {
    render.isOver = true;
  }
}

/** The model may be a promise. */
export async function renderPageAsync(
  { model: given, locals }: { readonly model?: unknown; readonly locals?: object },
  options: RenderOptions | undefined,
  pageOf: (model: unknown) => Page,
): Promise<string> {
  const waiter = new PromiseWaiter(options?.signal);
  let render: PageRender | undefined;
  try {
    waiter.guardAllOf(given);
    waiter.guardAllOf(locals);
    const page = pageOf(isThenable(given) ? await waiter.settle(given, "the model's promise") : given);
    const started = (render = new PageRender(page.edition, page.model, page.escaping, waiter));
    const result = within(started, () => run(page, started));
    return typeof result === 'string' ? result : await finish(result, started);
  } catch (thrown) {
    throw toVelocityError(render ? placed(thrown, render) : thrown);
  } finally {
    if (render) render.isOver = true;
    waiter.guardAtEnd();
  }
}

function run(page: Page, render: PageRender): Later<string> {
  const { edition, defaultLayout } = page;
  checkSignal(page.signal);
  return andThen(load(page), (template) =>
    andThen(page.layout ?? layoutChosenIn(page), (chosen) => {
      const layout = chosen ?? defaultLayout;
      return render.page(template, layout ? (asked) => chooseLayout(edition, asked, layout, defaultLayout) : undefined);
    }),
  );
}

function load({ edition, template }: Page): Later<Template> {
  const loaded = typeof template === 'string' ? edition.page(template) : edition.compile(template);
  // A broken library is an error on every page, as in Java, and not only where a macro is called.
  return andThen(loaded, (page) => andThen(edition.loadLibraries(), () => page));
}

function placed(thrown: unknown, { template }: PageRender): Fault {
  if (thrown instanceof Exit) return new Fault('render', '#break names a scope that has already ended', thrown.place);
  const fault = toFault(thrown);
  if (template && fault.code !== 'not-found')
    fault.place ??= { source: template.source, offset: template.source.text.length };
  return fault;
}

/** Only `useLayout` counts, so that a request can neither choose a layout nor hide the one that was chosen. */
function layoutChosenIn(page: Page, from = 0, plain?: unknown): Later<string | false | undefined> {
  const layer = page.model[from];
  if (layer) {
    const given: unknown = layer instanceof Map ? layer.get('layout') : (layer as { layout?: unknown }).layout;
    if (given === undefined) return layoutChosenIn(page, from + 1, plain);
    return andThen(admit(given), (value) =>
      value instanceof LayoutChoice ? value.contents() : layoutChosenIn(page, from + 1, plain ?? value),
    );
  }
  if (page.defaultLayout && (plain === false || typeof plain === 'string')) {
    page.edition.warn('a plain `layout` in a model does not choose the layout; write layout: useLayout(…)');
  }
  return undefined;
}

function chooseLayout(
  edition: Edition,
  set: unknown,
  layout: string,
  defaultLayout = layout,
): Later<Template | undefined> {
  const asked = set instanceof LayoutChoice ? set.contents() : set;
  if (kindInUse(asked) === 'boolean' && !asked) return undefined;
  return edition.layout((isText(asked) && String(asked)) || layout, layout, defaultLayout);
}

const EMPTY = Object.freeze({});

export function checkModel(model: unknown): object {
  if (model == null) return EMPTY;
  if (isThenable(model)) withoutWaiting(admit(model));
  if (isModel(model)) return model;
  throw new Fault('render', `the model must be an object or a Map, but it is ${describeValue(model)}`);
}

/** One page with its layout. */
import { type EscapeOption, escapingOf, type RenderOptions } from '../config/options';
import { Fault, type Source, toFault, toVelocityError, type Warn } from '../errors';
import { type Ambient, OUTSIDE_ANY_RENDER, outsideRender, swapAmbient, type Waiter } from '../runtime/ambient';
import type { Template } from '../runtime/flow/program';
import { PageRender } from '../runtime/flow/render';
import { Exit } from '../runtime/flow/unwind';
import { isModel, type Model } from '../runtime/scope/model';
import { isText } from '../runtime/text/markup';
import { describeValue, kindInUse } from '../runtime/values/kinds';
import { callWhenReady } from '../runtime/waiting/coroutine';
import { isThenable, type MaybePending, Pending, withoutWaiting, wrapIfPromise } from '../runtime/waiting/pending';
import { checkSignal, finish, PromiseWaiter } from '../runtime/waiting/waiter';
import type { Snapshot } from './snapshot';
import { LayoutChoice } from './use-layout';

export interface Page {
  readonly snapshot: Snapshot;
  /** A name, or text that is no file. */
  readonly template: string | Source;
  readonly signal: AbortSignal | undefined;
  readonly model: Model;
  /** What the options of this render say. */
  readonly layout: string | false | undefined;
  readonly defaultLayout: string | undefined;
  readonly escaping: EscapeOption;
}

/** What has to be known before a render can begin. */
interface Loaded {
  readonly template: Template;
  readonly layout: string | false | undefined;
}

export function renderPage(page: Page): string {
  const loaded = loadWithin(OUTSIDE_ANY_RENDER, page) as Loaded;
  const render = createRender(page, loaded, undefined);
  let html: string | undefined;
  try {
    return (html = run(page, loaded, render) as string);
  } catch (thrown) {
    throw placed(thrown, loaded);
  } finally {
    render.close(html);
  }
}

/** The model may be a promise. `warn` hears of the streams in it that fail unread, even if there is no such page. */
export async function renderPageAsync(
  { model: given, locals }: { readonly model?: unknown; readonly locals?: object },
  options: RenderOptions | undefined,
  pageOf: (model: unknown) => Page,
  warn: Warn,
): Promise<string> {
  const waiter = new PromiseWaiter(options?.signal);
  let loaded: Loaded | undefined;
  let render: PageRender | undefined;
  let html: string | undefined;
  try {
    waiter.guardModel(given);
    waiter.guardModel(locals);
    const page = pageOf(isThenable(given) ? await waiter.settle(given, "the model's promise") : given);
    const outside = outsideRender(waiter);
    const loading = loadWithin(outside, page);
    loaded = loading instanceof Pending ? await finish(loading, outside) : loading;
    render = createRender(page, loaded, waiter);
    const result = run(page, loaded, render);
    return (html = typeof result === 'string' ? result : await finish(result, render));
  } catch (thrown) {
    throw toVelocityError(render && loaded ? placed(thrown, loaded) : thrown);
  } finally {
    waiter.guardAtEnd(warn);
    render?.close(html);
  }
}

function loadWithin(outside: Ambient, page: Page): MaybePending<Loaded> {
  checkSignal(page.signal);
  const { snapshot, template: given } = page;
  const outer = swapAmbient(outside);
  try {
    return loadRest(typeof given === 'string' ? snapshot.page(given) : snapshot.compile(given), page);
  } finally {
    swapAmbient(outer);
  }
}

function loadRest(template: MaybePending<Template>, page: Page): MaybePending<Loaded> {
  if (template instanceof Pending) return callWhenReady(loadRest, template, page);
  // A broken library is an error on every page, as in Java, and not only where a macro is called.
  const libraries = page.snapshot.loadLibraries();
  if (libraries instanceof Pending) return callWhenReady(loadAfterLibraries, libraries, template, page);
  return withLayout(page.layout ?? layoutChosenIn(page), template, page);
}

function loadAfterLibraries(_: unknown, template: Template, page: Page): MaybePending<Loaded> {
  return loadRest(template, page);
}

function withLayout(layout: MaybePending<Loaded['layout']>, template: Template, page: Page): MaybePending<Loaded> {
  return layout instanceof Pending
    ? callWhenReady(withLayout, layout, template, page)
    : { template, layout: layout ?? page.defaultLayout };
}

function createRender(
  { snapshot, model, escaping }: Page,
  { template }: Loaded,
  waiter: Waiter | undefined,
): PageRender {
  return new PageRender(snapshot, template, model, escapingOf(escaping, template.source.name), waiter);
}

function run({ snapshot, defaultLayout }: Page, { layout }: Loaded, render: PageRender): MaybePending<string> {
  return render.page(layout ? chooseLayout.bind(undefined, snapshot, layout, defaultLayout ?? layout) : undefined);
}

/** Gives an error that has no place yet the end of the page as its place. */
function placed(thrown: unknown, { template: { source } }: Loaded): Fault {
  if (thrown instanceof Exit) return new Fault('render', '#break names a scope that has already ended', thrown.place);
  const fault = toFault(thrown);
  if (fault.code !== 'not-found') fault.place ??= { source, offset: source.text.length };
  return fault;
}

/** Only `useLayout` counts, so that a request can neither choose a layout nor hide the one that was chosen. */
function layoutChosenIn(page: Page, from = 0, plain?: unknown): MaybePending<Loaded['layout']> {
  for (let at = from; at < page.model.length; at++) {
    const layer = page.model[at];
    const given: unknown = layer instanceof Map ? layer.get('layout') : (layer as { layout?: unknown }).layout;
    if (given !== undefined) return callWhenReady(judgeLayout, wrapIfPromise(given), page, at, plain);
  }
  if (page.defaultLayout && (plain === false || typeof plain === 'string')) {
    page.snapshot.warn('a plain `layout` in a model does not choose the layout; write layout: useLayout(…)');
  }
  return undefined;
}

function judgeLayout(value: unknown, page: Page, layer: number, plain: unknown): MaybePending<Loaded['layout']> {
  return value instanceof LayoutChoice ? value.contents() : layoutChosenIn(page, layer + 1, plain ?? value);
}

function chooseLayout(
  snapshot: Snapshot,
  layout: string,
  defaultLayout: string,
  set: unknown,
): MaybePending<Template | undefined> {
  const asked = set instanceof LayoutChoice ? set.contents() : set;
  if (kindInUse(asked) === 'boolean' && !asked) return undefined;
  return snapshot.layout((isText(asked) && String(asked)) || layout, layout, defaultLayout);
}

const EMPTY = Object.freeze({});

export function checkModel(model: unknown): object {
  if (model == null) return EMPTY;
  if (isThenable(model)) withoutWaiting(wrapIfPromise(model));
  if (isModel(model)) return model;
  throw new Fault('render', `the model must be an object or a Map, but it is ${describeValue(model)}`);
}

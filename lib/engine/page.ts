/** One page with its layout. */
import { Fault, messageOf, type Source, toFault, toVelocityError } from '../errors';
import type { Escaping, Waiting } from '../runtime/ambient';
import type { Template } from '../runtime/flow/program';
import { PageRender } from '../runtime/flow/render';
import { isModel, type Model } from '../runtime/scope/model';
import { isText } from '../runtime/text/markup';
import { describeValue, kindInUse } from '../runtime/values/kinds';
import { checkSignal, type Later, unlessAborted } from '../runtime/values/later';
import { admit, disarmWithin, isThenable, Suspension } from '../runtime/values/pending';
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
  const template = load(page);
  try {
    return run(page, template, undefined) as string;
  } catch (thrown) {
    throw placed(thrown, template);
  }
}

/** `given` is the model, or a promise of it. */
export async function renderPageAsync(given: unknown, pageOf: (model: unknown) => Page): Promise<string> {
  let template: Template | undefined;
  try {
    const page = pageOf(isThenable(given) ? await settledModel(given) : given);
    const { signal, model } = page;
    while (!template) {
      try {
        template = load(page);
      } catch (thrown) {
        model.forEach(disarmWithin);
        if (!(thrown instanceof Suspension)) throw thrown;
        await unlessAborted(thrown.pending.unwrap(), signal);
      }
    }
    const result = run(page, template, { signal, model, settled: undefined, answers: undefined });
    return typeof result === 'string' ? result : await result.unwrap();
  } catch (thrown) {
    throw toVelocityError(template ? placed(thrown, template) : thrown);
  }
}

async function settledModel(promise: PromiseLike<unknown>): Promise<unknown> {
  try {
    return await promise;
  } catch (cause) {
    throw new Fault('render', `the model's promise was rejected: ${messageOf(cause)}`, undefined, cause);
  }
}

function load({ edition, template, signal }: Page): Template {
  checkSignal(signal);
  const loaded = typeof template === 'string' ? edition.page(template) : edition.compile(template);
  // A broken library is an error on every page, as in Java, and not only where a macro is called.
  edition.loadLibraries();
  return loaded;
}

function run(page: Page, template: Template, waiting: Waiting | undefined): Later<string> {
  const { edition, model, escaping, defaultLayout } = page;
  const layout = page.layout ?? layoutChosenIn(edition, page) ?? defaultLayout;
  const render = new PageRender(edition, model, escaping, waiting);
  return render.page(template, layout ? (asked) => chooseLayout(edition, asked, layout, defaultLayout) : undefined);
}

function placed(thrown: unknown, { source }: Template): Fault {
  const fault = toFault(thrown);
  if (fault.code !== 'not-found') fault.place ??= { source, offset: source.text.length };
  return fault;
}

/** Only `useLayout` counts, so that a request can neither choose a layout nor hide the one that was chosen. */
function layoutChosenIn(edition: Edition, { model, defaultLayout }: Page): string | false | undefined {
  let plain: unknown;
  for (const layer of model) {
    const value: unknown = layer instanceof Map ? layer.get('layout') : (layer as { layout?: unknown }).layout;
    if (value instanceof LayoutChoice) return value.contents();
    plain ??= value;
  }
  if (defaultLayout && (plain === false || typeof plain === 'string')) {
    edition.warn('a plain `layout` in a model does not choose the layout; write layout: useLayout(…)');
  }
  return undefined;
}

function chooseLayout(edition: Edition, set: unknown, layout: string, defaultLayout = layout): Template | undefined {
  const asked = set instanceof LayoutChoice ? set.contents() : set;
  if (kindInUse(asked) === 'boolean' && !asked) return undefined;
  return edition.layout((isText(asked) && String(asked)) || layout, layout, defaultLayout);
}

const EMPTY = Object.freeze({});

export function checkModel(model: unknown): object {
  if (model == null) return EMPTY;
  if (isModel(admit(model))) return model;
  kindInUse(admit(model));
  throw new Fault('render', `the model must be an object or a Map, but it is ${describeValue(model)}`);
}

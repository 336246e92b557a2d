/** One page with its layout. */
import { Fault, toFault } from '../errors';
import type { Escaping } from '../runtime/ambient';
import type { Template } from '../runtime/flow/program';
import { PageRender } from '../runtime/flow/render';
import { isModel, type Model } from '../runtime/scope/model';
import { isText } from '../runtime/text/markup';
import { describeValue, kindInUse } from '../runtime/values/kinds';
import { admit } from '../runtime/values/pending';
import type { Edition } from './edition';
import { LayoutChoice } from './use-layout';

export interface Page {
  readonly template: Template;
  readonly model: Model;
  /** What the options of this render say. */
  readonly layout: string | false | undefined;
  readonly defaultLayout: string | undefined;
  readonly escaping: Escaping;
}

export function renderPage(edition: Edition, page: Page): string {
  const { template, model, escaping, defaultLayout } = page;
  // A broken library is an error on every page, as in Java, and not only where a macro is called.
  edition.loadLibraries();
  const layout = page.layout ?? layoutChosenIn(edition, page) ?? defaultLayout;
  try {
    const render = new PageRender(edition, model, escaping);
    return render.page(template, layout ? (asked) => chooseLayout(edition, asked, layout, defaultLayout) : undefined);
  } catch (thrown) {
    const fault = toFault(thrown);
    if (fault.code !== 'not-found') fault.place ??= { source: template.source, offset: template.source.text.length };
    throw fault;
  }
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

import type { Catalog } from './catalog';
import { Fault, toFault } from '../errors';
import { withBudget } from '../runtime/budget';
import { describeValue, kindOf, unawaitedPromise } from '../runtime/values/kinds';
import { isText } from '../runtime/text/markup';
import { isModel, Model } from '../runtime/scope/model';
import type { Template } from '../runtime/flow/program';
import { Render } from '../runtime/flow/render';

export interface Job {
  readonly template: Template;
  /** The model, then what it falls back on. */
  readonly layers: readonly object[];
  readonly layout: string | undefined;
  readonly escapes: boolean;
}

export function renderPage(catalog: Catalog, { template, layers, layout, escapes }: Job): string {
  const { behaviour } = catalog.settings;
  // A broken library is an error on every page, as in Java, and not only where a macro is called.
  catalog.loadLibraries();
  const render = new Render(behaviour, catalog, new Model(layers), escapes);
  try {
    return withBudget(behaviour.limits, () =>
      layout === undefined
        ? render.page(template)
        : render.pageInLayout(template, (asked) => chooseLayout(catalog, asked, layout)),
    );
  } catch (thrown) {
    const fault = toFault(thrown);
    if (fault.code !== 'not-found') fault.place ??= { source: template.source, offset: template.source.text.length };
    throw fault;
  }
}

function chooseLayout(catalog: Catalog, asked: unknown, defaultLayout: string): Template | undefined {
  if (asked === false) return undefined;
  return catalog.layout((isText(asked) && String(asked)) || defaultLayout, defaultLayout);
}

export function checkModel(model: unknown): object {
  if (isModel(model)) return model;
  const kind = kindOf(model);
  if (kind === 'null') return {};
  if (kind === 'promise') throw unawaitedPromise(model);
  throw new Fault('render', `the model must be an object or a Map, but it is ${describeValue(model)}`);
}

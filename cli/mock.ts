/** The `mock` command: prints a model that is invented from how a page uses its variables. */
import { parseArgs } from 'node:util';
import type { EngineOptions } from '../lib';
import { Inventor } from '../lib/analysis/invent/model';
import { openSnapshot } from '../lib/analysis/open';
import { resolvePage } from '../lib/analysis/resolver';
import { withoutWaiting } from '../lib/runtime/waiting/pending';
import { RENDER_FLAGS, RENDER_FLAGS_HELP, UsageError } from './flags';
import { locate } from './locate';
import { warnOnce } from './terminal';

export const summary = 'Print a starter model, invented from how a page uses its variables';

export const help = `Usage: velocity-views mock <template> [options]

Prints JSON. Save it beside page.vm as page.json, and edit it. JSON cannot hold methods; serve --invent adds them.

Options:
${RENDER_FLAGS_HELP}
`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: RENDER_FLAGS, allowPositionals: true });
  const [template = '-', ...more] = positionals;
  if (template === '-' || more.length > 0) throw new UsageError('mock takes one template file');
  const { options, name, page } = await locate(template, values);
  // If `name` is a layout that parses the page, the page's errors would be ignored, so load the page itself first.
  if (page !== name) withoutWaiting(openSnapshot(options).page(page));
  process.stdout.write(`${JSON.stringify(inventModel(options, name, {}), null, 2)}\n`);
  return 0;
}

/** Returns the `given` values, plus invented values for the other variables that the page needs. */
export function inventModel(options: EngineOptions, page: string, given: object): object {
  const snapshot = openSnapshot(options);
  // A parsed file that is missing or broken is passed over, but the page itself and the libraries have to load.
  withoutWaiting(snapshot.page(page));
  withoutWaiting(snapshot.loadLibraries());
  const { model, limit } = resolvePage(snapshot, page);
  if (limit) warnOnce(`${limit.message}, so this model is incomplete`, limit.place);
  return new Inventor(snapshot).model(model, given);
}

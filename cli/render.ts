/** The `render` command: renders one template with a model from a file. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { createEngine } from '../lib';
import { loadModel, readSource } from './data';
import { RENDER_FLAGS, RENDER_FLAGS_HELP, UsageError } from './flags';
import { locate } from './locate';

const FLAGS = { ...RENDER_FLAGS, data: { type: 'string' }, out: { type: 'string', default: '-' } } as const;

export const summary = 'Render one template';

export const help = `Usage: velocity-views render <template> [options]

The template is a path, a name under the root, or - for standard input.

Options:
  --data <file>        The model: a .json or .js file, or - for JSON on standard input
  --out <file>         Write there, and not to standard output
${RENDER_FLAGS_HELP}
`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const [template, ...more] = positionals;
  if (template === undefined || more.length > 0) throw new UsageError('render takes one template');
  if (template === '-' && values.data === '-') throw new UsageError('only one of the template and the data can be -');
  // Scripts depend on the output, so no guessed layout may wrap it.
  const { options, name } = await locate(template, values, { guessesLayout: false });
  const engine = createEngine(options);
  const model = values.data === undefined ? {} : await loadModel(values.data);
  const page =
    template === '-'
      ? await engine.renderStringAsync((await readSource('-')).text, model, { layout: options.layout })
      : await engine.renderAsync(name, model);
  if (values.out === '-') process.stdout.write(page);
  else {
    mkdirSync(dirname(values.out), { recursive: true });
    writeFileSync(values.out, page);
  }
  return 0;
}

import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { createEngine } from '../lib';
import { openEdition } from '../lib/analysis/problems';
import { pathWithinAny, statIfPresent } from '../lib/loader/paths';
import { type Command, engineOptions, RENDER_FLAGS, RENDER_FLAGS_HELP, requireFolder, UsageError } from './command';
import { loadModel, readSource } from './data';

const FLAGS = {
  ...RENDER_FLAGS,
  data: { type: 'string' },
  root: { type: 'string', multiple: true },
  out: { type: 'string' },
} as const;

export const render: Command = {
  summary: 'Render one template',
  help: `Usage: velocity-views render <template> [options]

The template is a path, a name under the root, or - for standard input.

Options:
  --data <file>        The model: a .json or .js file, or - for JSON on standard input
  --root <folder>      Where #parse and #include look; may be repeated (default: the template's folder)
  --out <file>         Write there, and not to standard output
${RENDER_FLAGS_HELP}
`,

  async run(args) {
    const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
    const [template, ...more] = positionals;
    if (template === undefined || more.length > 0) throw new UsageError('render takes one template');
    if (template === '-' && values.data === '-') throw new UsageError('only one of the template and the data can be -');
    const options = { ...engineOptions(values), watch: false };
    const { root, name } = locate(template, values.root?.map(requireFolder), values.properties);
    const engine = createEngine({ ...options, root });
    const model = values.data === undefined ? {} : await loadModel(values.data);
    const page =
      template === '-'
        ? engine.renderString((await readSource('-')).text, model, { layout: values.layout })
        : engine.render(name, model);
    if (values.out === undefined || values.out === '-') process.stdout.write(page);
    else {
      mkdirSync(dirname(values.out), { recursive: true });
      writeFileSync(values.out, page);
    }
    return 0;
  },
};

/** Without `--root`, a file outside the roots that an engine would choose has its own folder as the root. */
function locate(template: string, given: string[] | undefined, properties?: string): { root?: string[]; name: string } {
  if (template === '-') return { root: given ?? ['.'], name: template };
  if (!statIfPresent(template)?.isFile()) return { root: given, name: template };
  const path = resolve(template);
  const roots = given ?? openEdition({ properties }, () => undefined).catalog.settings.roots;
  const name = pathWithinAny(roots, path);
  if (name !== undefined || given) return { root: given, name: name ?? template };
  return { root: [dirname(path)], name: basename(path) };
}

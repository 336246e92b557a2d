import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'rolldown';

const packages = new Set(['..']);

/** The bundles hold other packages' code, so their licences have to come along. */
const licences = {
  name: 'licences',
  generateBundle(_, bundle) {
    for (const id of Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds))
      packages.add(/^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? '..');
    const texts = [...packages].flatMap((folder) =>
      readdirSync(folder)
        .filter((file) => /^licen[cs]e/i.test(file))
        .map((file) => `${JSON.parse(read(folder, 'package.json')).name}\n\n${read(folder, file)}`),
    );
    this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source: texts.join('\n\n----\n\n') });
  },
};

const read = (folder, file) => readFileSync(join(folder, file), 'utf8');

/** Each is one file that needs no node_modules. VS Code supplies `vscode` itself. */
export default defineConfig(
  ['server', 'extension'].map((name) => ({
    input: { [name]: `src/${name}.ts` },
    platform: 'node',
    external: ['vscode'],
    plugins: [licences],
    output: { dir: 'dist', format: 'cjs', strict: true, keepNames: true, codeSplitting: false },
  })),
);

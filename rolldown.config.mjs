// Node spends most of a package's start-up on finding and opening files, so the build has few of them. What several
// entry points use goes into a shared chunk, and so each class exists once.
import { isAbsolute } from 'node:path';
import { defineConfig } from 'rolldown';

const PUBLISHED = [
  'lib/index',
  'lib/tools/index',
  'lib/analysis/index',
  'adapters/express',
  'adapters/koa',
  'adapters/live-reload',
  'cli/main',
];
/** For `npm start`, `npm run bench` and `npm run explain`. */
const INTERNAL = ['views-example/start', 'scripts/internals'];

/** These few functions are all of the build that is not ours. */
const NOTICE =
  '/*! Helpers from Rolldown, under the MIT licence: https://github.com/rolldown/rolldown/blob/main/LICENSE */';

export default defineConfig({
  input: Object.fromEntries([...PUBLISHED, ...INTERNAL].map((name) => [name, `${name}.ts`])),
  platform: 'node',
  // No dependency is built in, so users get their fixes, and audits see them.
  external: (name) => !name.startsWith('.') && !isAbsolute(name),
  output: {
    dir: 'dist',
    cleanDir: true,
    format: 'cjs',
    strict: true,
    esModule: true,
    generatedCode: { symbols: false },
    keepNames: true,
    minifyInternalExports: false,
    comments: false,
    // Nothing is minified, but Node reads a file faster if it is all ASCII.
    minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
    postBanner: ({ name }) => (name === 'rolldown-runtime' ? NOTICE : ''),
    chunkFileNames: 'lib/chunks/[name].js',
    // The main entry point and all that it imports.
    codeSplitting: { groups: [{ name: 'engine', test: /lib[\\/]index\.ts$/ }] },
  },
});

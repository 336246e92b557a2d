// Node spends most of a package's start-up on finding and opening files, so the build has few of them. What several
// entry points use goes into a shared chunk, and so each class exists once.
import { isAbsolute, relative } from 'node:path';
import { defineConfig } from 'rolldown';

const PUBLISHED = [
  'lib/index',
  'lib/tools/index',
  'adapters/express',
  'adapters/koa',
  'adapters/live-reload',
  'cli/main',
];
/** For `npm start`, `npm run bench` and `npm run explain`. */
const INTERNAL = ['views-example/start', 'cli/mock', 'lib/errors'];

export default defineConfig({
  input: Object.fromEntries([...PUBLISHED, ...INTERNAL].map((name) => [name, `${name}.ts`])),
  external: (name) => !name.startsWith('.') && !isAbsolute(name),
  platform: 'node',
  output: {
    dir: 'dist',
    cleanDir: true,
    format: 'cjs',
    strict: true,
    esModule: true,
    chunkFileNames: 'lib/chunks/[name].js',
    codeSplitting: {
      groups: [
        { name: 'engine', test: (path) => /^lib\/(?!tools|analysis)/.test(relative('.', path).replaceAll('\\', '/')) },
      ],
    },
  },
});

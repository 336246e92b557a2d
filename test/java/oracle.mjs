// Asks Apache Velocity 1.7 or 2.4.1 what templates print. CONTRIBUTING.md says what to install.
import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { classPathOf } from './class-path.js';

export function startOracle(dialect) {
  const sources = ['Oracle.java', `${dialect}/MemoryLoader.java`].map((name) =>
    fileURLToPath(new URL(name, import.meta.url)),
  );
  const classes = mkdtempSync(join(tmpdir(), 'velocity-oracle-'));
  const bundles = join(classes, 'bundles');
  mkdirSync(bundles);
  const classPath = [classPathOf(dialect), classes, bundles].join(delimiter);
  execFileSync('javac', ['-nowarn', '-cp', classPath, '-d', classes, ...sources], { stdio: 'pipe' });
  const settings = ['-Duser.language=en', '-Duser.country=US', '-Duser.timezone=UTC', `-Dbundles=${bundles}`];
  // Without this, Java does not let Velocity call the methods of a time zone.
  const opens = '--add-opens=java.base/sun.util.calendar=ALL-UNNAMED';
  const args = ['-Xmx2g', opens, ...settings, '-cp', classPath, 'Oracle'];
  const java = spawn('java', args, { stdio: ['pipe', 'pipe', 'ignore'] });
  java.on('exit', () => rmSync(classes, { recursive: true }));
  const answers = createInterface({ input: java.stdout })[Symbol.asyncIterator]();
  return {
    /** Resolves to `{ output }` or `{ error, message }`. */
    async ask(testCase) {
      java.stdin.write(`${JSON.stringify(testCase)}\n`);
      const { value, done } = await answers.next();
      if (done) throw new Error('Java stopped; are the packages named in CONTRIBUTING.md installed?');
      const { output, error, message } = JSON.parse(value);
      return error ? { error, message } : { output };
    },
    close: () => java.stdin.end(),
  };
}

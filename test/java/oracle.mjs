// Asks Apache Velocity 1.7 what templates print.
// Needs: apt-get install default-jdk-headless velocity libvelocity-tools-java libgoogle-gson-java
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const JARS = 'velocity velocity-tools gson commons-collections3 commons-lang commons-beanutils commons-logging';

export function startOracle() {
  const classPath =
    process.env.VELOCITY_CLASSPATH ??
    JARS.split(' ')
      .map((jar) => `/usr/share/java/${jar}.jar`)
      .join(delimiter);
  const locale = ['-Duser.language=en', '-Duser.country=US', '-Duser.timezone=UTC'];
  const source = fileURLToPath(new URL('Oracle.java', import.meta.url));
  const classes = mkdtempSync(join(tmpdir(), 'velocity-oracle-'));
  execFileSync('javac', ['-nowarn', '-cp', classPath, '-d', classes, source]);
  const args = ['-Xmx2g', ...locale, '-cp', classPath + delimiter + classes, 'Oracle'];
  const java = spawn('java', args, { stdio: ['pipe', 'pipe', 'inherit'] });
  java.on('exit', () => rmSync(classes, { recursive: true }));
  const answers = createInterface({ input: java.stdout })[Symbol.asyncIterator]();
  return {
    /** Resolves to `{ output }` or `{ error, message }`. */
    async ask(testCase) {
      java.stdin.write(`${JSON.stringify(testCase)}\n`);
      const { value, done } = await answers.next();
      if (done) throw new Error('Java stopped; are the packages named in test/java/oracle.mjs installed?');
      const { output, error, message } = JSON.parse(value);
      return error ? { error, message } : { output };
    },
    close: () => java.stdin.end(),
  };
}

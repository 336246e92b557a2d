#!/usr/bin/env node
/** The entry of `velocity-views`. A command is a module with `summary`, `help`, and a `run` that gives the exit code. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Fault, messageOf, toVelocityError } from '../lib/errors';
import * as check from './check';
import { UsageError } from './flags';
import * as mock from './mock';
import * as render from './render';
import * as serve from './serve';
import { paint } from './terminal';

const COMMANDS = new Map(Object.entries({ render, check, serve, mock }));

const HELP = `Usage: velocity-views <command> [options]

Commands:
${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(8)} ${summary}`).join('\n')}

Options:
  -h, --help     Show this, or a command's own help
  -v, --version  Show the version

Exit codes: 0 success, 1 a template or file has an error, 2 wrong usage.
`;

function version(): string {
  return (JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8')) as { version: string }).version;
}

function show(text: string): number {
  process.stdout.write(text);
  return 0;
}

async function run([name, ...args]: string[]): Promise<number> {
  if (name === '--version' || name === '-v') return show(`${version()}\n`);
  if (name === '--help' || name === '-h' || name === 'help') return show(COMMANDS.get(args[0] ?? '')?.help ?? HELP);
  if (name === undefined) throw new UsageError(`a command is missing\n\n${HELP}`);
  const command = COMMANDS.get(name);
  if (!command) throw new UsageError(`unknown command "${name}"`);
  return args.includes('--help') || args.includes('-h') ? show(command.help) : command.run(args);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

run(process.argv.slice(2)).then(
  (exitCode) => (process.exitCode = exitCode),
  (thrown: unknown) => {
    const error = (thrown instanceof Fault ? toVelocityError(thrown) : thrown) as NodeJS.ErrnoException | null;
    const isUsage = error instanceof UsageError || /^ERR_PARSE_ARGS/.test(String(error?.code));
    const message = isUsage ? `velocity-views: ${messageOf(error)}\nSee velocity-views --help.` : messageOf(error);
    process.stderr.write(`${message.replace(/.*/, (headline) => paint(process.stderr, 'red', headline))}\n`);
    process.exitCode = isUsage ? 2 : 1;
  },
);

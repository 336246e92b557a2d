/** How the commands show colours, paths and warnings. */
import { warnOnce as warningOnce } from '../lib/engine/warnings';
import { pathWithin } from '../lib/loader/paths';

const COLOURS = { red: 31, yellow: 33, green: 32 };

/** Colours text for a terminal, unless NO_COLOR or the terminal says otherwise. */
export function paint(stream: NodeJS.WriteStream, colour: keyof typeof COLOURS, text: string): string {
  return stream.isTTY && stream.hasColors() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** A path in the working folder is shown relative to it. */
export function shownPath(path: string): string {
  return path === process.cwd() ? '.' : (pathWithin(process.cwd(), path) ?? path);
}

/** A warning of the commands' own, on standard error. */
export const warnOnce = warningOnce({
  warn: (line) => process.stderr.write(`${line.replace(/^velocity-views: /, '$&warning: ')}\n`),
});

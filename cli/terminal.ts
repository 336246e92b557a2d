import { pathWithin } from '../lib/loader/paths';

const COLOURS = { red: 31, yellow: 33, green: 32 };

/** Colours text for a terminal, unless NO_COLOR or the terminal says otherwise. */
export function paint(stream: NodeJS.WriteStream, colour: keyof typeof COLOURS, text: string): string {
  return stream.isTTY && stream.hasColors() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

/** Relative, if it lies in the working folder. */
export function shownPath(path: string): string {
  return path === process.cwd() ? '.' : (pathWithin(process.cwd(), path) ?? path);
}

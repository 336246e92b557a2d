/** The message key at the cursor, and what the bundles have for it. */
import { bundleFiles, type BundleFile, readBundleFile } from '../../loader/bundles';
import type { Span } from '../checks/check';
import { type MessageUse, QUOTED_KEY } from '../message-uses';
import { partsOfKind, type Site, touches } from './parts';
import type { DraftFile } from './project';

export type KeyMention = Pick<MessageUse, 'key' | 'offset' | 'end' | 'written' | 'possibleKeys' | 'bundles'>;

export interface Message {
  /** As in the file's name, so '' for the base file. */
  readonly locale: string;
  readonly text: string;
  readonly site: Site;
}

/** The cursor may be anywhere from the `$` to the end of the key. What follows the key has its own meaning. */
export function keyAt(file: DraftFile, cursor: number): KeyMention | undefined {
  const upToKey = ({ offset, end, written }: KeyMention): Span => ({
    offset,
    end: written.end > written.offset ? written.end : end,
  });
  return [...file.checker.messages.in(file), ...ownUses(file)].findLast((use) => touches(upToKey(use), cursor));
}

function ownUses(file: DraftFile): KeyMention[] {
  const { calls, bundles } = file.project.ownMessages;
  return partsOfKind(file.parts, 'reference').flatMap(({ node: { name, members }, offset, end }) => {
    const [call] = members;
    if (call?.kind !== 'method' || !calls.some(({ variable, method }) => variable === name && method === call.name))
      return [];
    const [argument] = call.args;
    const start = argument && file.partOf(argument)?.offset;
    if (argument?.kind !== 'string' || start === undefined) return [];
    const written = { offset: start + 1, end: start + 1 + argument.text.length };
    return { key: argument.text, offset, end, written, possibleKeys: QUOTED_KEY, bundles };
  });
}

/** Gives a key's text in each locale: first the base file's, then English. */
export function messagesIn(bundles: readonly string[]): (key: string) => Message[] {
  const rank = (locale: string): number => (locale === '' ? 0 : /^en(?:_|$)/.test(locale) ? 1 : 2);
  const files = bundles.flatMap((base) =>
    [...bundleFiles(base)]
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([locale, path]): [string, BundleFile] => [locale, readBundleFile(path)]),
  );
  return (key) =>
    files.flatMap(([locale, { source, messages, offsets }]) => {
      const [text, offset = 0] = [messages.get(key), offsets.get(key)];
      const end = source.text.startsWith(key, offset) ? offset + key.length : offset;
      return text === undefined ? [] : { locale, text, site: { source, offset, end } };
    });
}

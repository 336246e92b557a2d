/** The message key at the cursor, and what the bundles have for it. */
import { isEnglish } from '../../loader/bundle-locales';
import { bundleFiles, type BundleFile, readBundleFile } from '../../loader/bundles';
import type { Reference } from '../../syntax/ast';
import type { Part } from '../../syntax/draft';
import type { Span } from '../checks/check';
import { DOTTED_NAMES, type MessageUse, QUOTED_KEY } from '../message-uses';
import { bindingsOf } from './bindings';
import { nameSpan, partsOfKind, type Site, touches } from './parts';
import type { DraftFile } from './project';

export interface KeyMention extends Pick<
  MessageUse,
  'key' | 'offset' | 'end' | 'written' | 'possibleKeys' | 'bundles'
> {
  /** The start of the key, if that is not written here. */
  readonly prefix?: string;
}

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
  const innermost = partsOfKind(file.parts, 'reference').findLast((part) => touches(part, cursor));
  const uses = [
    ...file.checker.messages.in(file),
    ...ownUses(file),
    ...(innermost ? continuedKey(file, innermost, cursor) : []),
  ];
  return uses.findLast((use) => touches(upToKey(use), cursor) && use.offset >= (innermost?.offset ?? 0));
}

/** After `#set($cart = $text.cart)`, `$cart.total` is the key `cart.total`. */
function continuedKey(file: DraftFile, { node, offset, end }: Part<Reference>, cursor: number): KeyMention[] {
  const start = nameSpan(file, offset, node.name).end + 1;
  const rest = /^\w+(?:\.\w+)*(?![\w(])/.exec(file.source.text.slice(start, end))?.[0];
  const [binding] = rest && cursor >= start ? bindingsOf(node.name, file, offset) : [];
  const value = binding?.directive?.node.kind === 'set' ? binding.directive.node.value : undefined;
  if (!binding || !rest || value?.kind !== 'reference') return [];
  return file.checker.messages
    .in(binding.file)
    .filter((use) => use.offset === value.offset && use.mayContinue)
    .map(({ key, bundles }) => {
      const written = { offset: start, end: start + rest.length };
      return { key: `${key}.${rest}`, prefix: `${key}.`, offset, end, written, possibleKeys: DOTTED_NAMES, bundles };
    });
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
  const rank = (locale: string): number => (locale === '' ? 0 : isEnglish(locale) ? 1 : 2);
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

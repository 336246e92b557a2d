/** The message key at the cursor, and what the bundles have for it. */
import { isEnglish } from '../../loader/bundle-locales';
import { bundleFiles, readBundleFile } from '../../loader/bundles';
import type { Reference } from '../../syntax/ast';
import { propertiesOf, touches } from '../../syntax/walk';
import { DOTTED_NAMES, keyPartOf, type MessageUse, QUOTED_KEY } from '../message-uses';
import type { OpenFile, Site } from './project';
import { Variables } from './variables';

export interface KeyMention extends MessageUse {
  /** The start of the key, if that is not written here. */
  readonly prefix?: string;
}

export interface Message {
  /** The locale as the bundle file's name spells it. It is '' for the base file. */
  readonly locale: string;
  readonly text: string;
  readonly site: Site;
}

/**
 * The message key at the cursor, which may be anywhere from the `$` to the end of the key, but not on a later member.
 * `file` is the open file, or that file cut off at the cursor.
 */
export function keyAt(open: OpenFile, cursor: number, file = open.file): KeyMention | undefined {
  const innermost = file.facts.reads.findLast(({ node }) => touches(node, cursor))?.node;
  const isAtCursor = ({ offset, end, written }: KeyMention): boolean =>
    offset >= (innermost?.offset ?? 0) && touches({ offset, end: written?.end ?? end }, cursor);
  const use = open.checker.messages.in(file).findLast(isAtCursor);
  const other = !use && innermost && (ownUse(open, innermost) ?? continuedKey(open, innermost, cursor));
  return other && isAtCursor(other) ? other : use;
}

/** After `#set($cart = $text.cart)`, `$cart.total` is the key `cart.total`. */
function continuedKey(open: OpenFile, reference: Reference, cursor: number): KeyMention | undefined {
  const [{ messages, graph }, { offset, end, nameSpan }] = [open.checker, reference];
  const parts = propertiesOf(reference);
  if (parts.length === 0 || cursor <= nameSpan.end || messages.variables.size === 0) return undefined;
  const [origin] = new Variables(open, nameSpan.end).of(reference).origins;
  if (origin?.directive?.kind !== 'set') return undefined;
  const { value } = origin.directive;
  const start = messages.in(graph.read(origin.source.name)).find((use) => use.offset === value.offset);
  if (!start?.mayContinue) return undefined;
  const [prefix, rest] = [`${start.key}.`, parts.join('.')];
  const written = { offset: nameSpan.end + 1, end: nameSpan.end + 1 + rest.length };
  return { key: prefix + rest, prefix, offset, end, written, possibleKeys: DOTTED_NAMES, bundles: start.bundles };
}

function ownUse({ project }: OpenFile, { name, members: [call], offset, end }: Reference): KeyMention | undefined {
  const { calls, bundles } = project.ownMessages;
  const isOwn = call?.kind === 'method' && calls.some((one) => one.variable === name && one.method === call.name);
  const part = isOwn ? keyPartOf(call) : undefined;
  return part && { key: part.text, offset, end, written: part.span, possibleKeys: QUOTED_KEY, bundles };
}

/** Gives a key's text in each locale: first the base file's, then English. */
export function messagesIn(bundles: readonly string[]): (key: string) => Message[] {
  const rank = (locale: string): number => (locale === '' ? 0 : isEnglish(locale) ? 1 : 2);
  const paths = bundles.flatMap((base) => [...bundleFiles(base)].sort(([a], [b]) => rank(a) - rank(b)));
  const files = paths.map(([locale, path]) => ({ locale, ...readBundleFile(path) }));
  return (key) =>
    files.flatMap(({ locale, source, messages, offsets }) => {
      const [text, offset = 0] = [messages.get(key), offsets.get(key)];
      const end = source.text.startsWith(key, offset) ? offset + key.length : offset;
      return text === undefined ? [] : { locale, text, site: { source, offset, end } };
    });
}

/** Turns a file's bytes into text. Bytes that are not valid in the charset are an error that says where they are. */
import { isAscii, isUtf8 } from 'node:buffer';
import { type ErrorCode, Fault, type Place, type Source } from '../errors';
import { decodeAsJava, findCharset, iconv } from '../charsets';

const BYTE_ORDER_MARKS: readonly (readonly [charset: string, mark: Buffer])[] = [
  ['UTF-8', Buffer.of(0xef, 0xbb, 0xbf)],
  ['UTF-32LE', Buffer.of(0xff, 0xfe, 0, 0)],
  ['UTF-32BE', Buffer.of(0, 0, 0xfe, 0xff)],
  ['UTF-16LE', Buffer.of(0xff, 0xfe)],
  ['UTF-16BE', Buffer.of(0xfe, 0xff)],
];

const REPLACEMENT_CHARACTER = '\ufffd';
/** In UTF-16, every other byte of ASCII text is zero. */
const UNMARKED_UTF16 = /^(?:(?:[^\0]\0){3}|(?:\0[^\0]){3})/;
const UNMARKED_UTF16_LINE = new RegExp(UNMARKED_UTF16, 'm');

/** `<meta charset="…">`, a content type as in `http-equiv`, an XML declaration, and `@charset` in a style sheet. */
const CHARSET_DECLARATION =
  /(?:<meta\s[^<>]{0,200}?\bcharset\s*=|\btext\/\w+\s*;\s*charset\s*=|<\?xml\s[^<>]{0,200}?\bencoding\s*=|^@charset)\s*["']?([\w.:-]+)/gi;
/** A character of UTF-8 beyond ASCII, or else a byte that is not part of one. It matches bytes read as Latin-1. */
const UTF8_OR_STRAY = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/**
 * Where a properties file was joined to one whose last line has no line break. What follows is the end of a line, another
 * mark, a comment, a key with `=` or `:`, or a dotted key with a space. Any other mark in a value is text.
 */
const MARK_AFTER_UNENDED_LINE = /\ufeff(?=[ \t]*(?:$|[\ufeff#!]|[^\s=:]+[ \t]*[=:]|[\w-]+(?:\.[\w-]+)+[ \t]))/gm;

// These match bytes read as Latin-1. Each line of UTF-16 has a zero byte, and no line of UTF-8 or Latin-1 has one.
const UTF16_MARK = /(?:\xff\xfe|\xfe\xff)(?=[^\0]{0,999}\0|$)/;
const NO_ZERO_IN_THIS_FILE = /^[^\0]*?(?:\xff\xfe|\xfe\xff|$)/;

const LOOKS_LIKE_UTF16 = 'this looks like UTF-16 without a byte-order mark';
const SAVE_AS_UTF8 = 'save it as UTF-8';

/** Bytes that are not valid in the charset in which they were read. */
export class WrongEncoding extends Fault {
  constructor(
    code: ErrorCode,
    readonly reason: string,
    remedy: string,
    place: Place,
  ) {
    super(code, `${reason}; ${remedy}`, place);
  }
}

export function decodeTemplate(name: string, bytes: Buffer, charset: string): Source {
  return decode(name, bytes, charset, 'parse', () => remedyForTemplate(bytes));
}

export function decodeData(name: string, bytes: Buffer): Source {
  return decode(name, bytes, 'UTF-8', 'parse', () => SAVE_AS_UTF8);
}

/** Whether these bytes read differently under another encoding setting. */
export const needsCharset = (bytes: Buffer): boolean => !isAscii(bytes) && !hasByteOrderMark(bytes);

/** Java reads properties as Latin-1, but editors save UTF-8. Latin-1 with accents is hardly ever valid UTF-8. */
export function decodeProperties(name: string, file: Buffer): Source {
  const remedy = 'save the file as UTF-8';
  const read = (bytes: Buffer): string =>
    decode(name, bytes, isUtf8(bytes) ? 'UTF-8' : 'ISO-8859-1', 'config', () => remedy).text;
  const text = joinedFilesIn(file).map(read).join('\ufeff');
  const offset = text.search(UNMARKED_UTF16_LINE);
  if (offset >= 0) throw new WrongEncoding('config', LOOKS_LIKE_UTF16, remedy, { source: { name, text }, offset });
  return { name, text: text.replace(/^\ufeff+/gm, '').replace(MARK_AFTER_UNENDED_LINE, '\n') };
}

/** Splits a file wherever the charset may change. Each part keeps its byte-order mark. */
export function joinedFilesIn(file: Buffer): Buffer[] {
  const text = file.toString('latin1');
  const parts: Buffer[] = [];
  for (let start = 0; start < file.length;) {
    const length = lengthOfFirstFile(text.slice(start), byteOrderMarkOf(file.subarray(start))?.[0]);
    parts.push(file.subarray(start, (start += length)));
  }
  return parts;
}

function lengthOfFirstFile(bytes: string, charset: string | undefined): number {
  if (charset?.startsWith('UTF-32')) return bytes.length;
  if (charset?.startsWith('UTF-16')) return lengthOfUtf16(bytes, charset === 'UTF-16LE');
  const ends = [bytes.search(UTF16_MARK), charset ? -1 : bytes.indexOf('\xef\xbb\xbf')];
  return Math.min(bytes.length, ...ends.filter((end) => end > 0));
}

/** UTF-16 ends at the mark of the other byte order, or where text without zero bytes follows UTF-8's mark or a line. */
function lengthOfUtf16(bytes: string, isLittleEndian: boolean): number {
  const [otherMark, lineBreak] = isLittleEndian ? ['\xfe\xff', '\n\0'] : ['\xff\xfe', '\0\n'];
  for (let at = 2; at < bytes.length; at += 2) {
    if (bytes.startsWith(otherMark, at)) return at;
    const isNewLine = bytes.startsWith(lineBreak, at - 2) && !bytes.slice(Math.max(0, at - 6), at).includes('\\');
    const mayEnd = (isNewLine && !bytes.startsWith(bytes.slice(0, 2), at)) || bytes.startsWith('\xef\xbb\xbf', at);
    if (mayEnd && NO_ZERO_IN_THIS_FILE.test(bytes.slice(at))) return at;
  }
  return bytes.length;
}

function remedyForTemplate(bytes: Buffer): string {
  if (isDamagedUnicode(bytes)) return `type this character again, and ${SAVE_AS_UTF8}`;
  if (isUtf8(bytes) && !bytes.includes(0)) return 'the file is valid UTF-8, so set input.encoding = UTF-8';
  const declared = declaredCharsets(bytes).find((other) => isValidIn(other, bytes));
  return declared === undefined
    ? `set input.encoding to the encoding of the file, or ${SAVE_AS_UTF8}`
    : `the page declares ${declared}, so set input.encoding = ${declared}, or ${SAVE_AS_UTF8}`;
}

/**
 * The known charsets that a page says it is in. It cannot be in UTF-16 if it says so in ASCII. Browsers read Latin-1 as
 * windows-1252, so a page that says the one may have the quotation marks of the other.
 */
export function declaredCharsets(bytes: Buffer): string[] {
  const text = bytes.toString('latin1');
  return [...text.matchAll(CHARSET_DECLARATION)]
    .map(([, name = '']) => name)
    .filter((name) => findCharset(name) !== undefined && !/^(?:utf-?(?:16|32)|unicode|ucs)/i.test(name))
    .map((name) => (/^(?:iso-?8859-1|latin-?1)$/i.test(name) && /[\x80-\x9f]/.test(text) ? 'windows-1252' : name));
}

export function isValidIn(name: string, bytes: Buffer): boolean {
  const charset = findCharset(name);
  return charset !== undefined && firstInvalidOffset(toText(bytes, charset), bytes, charset) < 0;
}

/** Whether a file is Unicode but for a few bytes, so that no other charset would be right for it. */
export function isDamagedUnicode(bytes: Buffer): boolean {
  const { valid, invalid } = splitByUtf8(bytes);
  return hasByteOrderMark(bytes) || (invalid.length > 0 && valid.length > 2 * invalid.length);
}

/** The offsets of UTF-8's characters beyond ASCII, and of the bytes that belong to none. */
export function splitByUtf8(bytes: Buffer): { valid: number[]; invalid: number[] } {
  const offsets = { valid: new Array<number>(), invalid: new Array<number>() };
  for (const { 0: found, index } of bytes.toString('latin1').matchAll(UTF8_OR_STRAY))
    offsets[isUtf8(bytes.subarray(index, index + found.length)) ? 'valid' : 'invalid'].push(index);
  return offsets;
}

export function hasByteOrderMark(file: Buffer): boolean {
  return byteOrderMarkOf(file) !== undefined;
}

function byteOrderMarkOf(file: Buffer): (typeof BYTE_ORDER_MARKS)[number] | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.equals(file.subarray(0, mark.length)));
}

/** A byte-order mark overrules the configured charset, and is not part of the text. */
function decode(name: string, file: Buffer, configured: string, code: ErrorCode, remedy: () => string): Source {
  const [charset, mark] = byteOrderMarkOf(file) ?? [configured];
  const bytes = file.subarray(mark?.length ?? 0);
  const source = { name, text: toText(bytes, charset) };
  if (UNMARKED_UTF16.test(source.text)) {
    throw new WrongEncoding(code, LOOKS_LIKE_UTF16, remedy(), { source, offset: 0 });
  }
  const offset = firstInvalidOffset(source.text, bytes, charset);
  if (offset < 0) return source;
  throw new WrongEncoding(code, `these bytes are not valid ${charset}`, remedy(), { source, offset });
}

function toText(bytes: Buffer, charset: string): string {
  if (charset === 'UTF-8') return bytes.toString();
  // iconv-lite does not replace broken UTF-16 with U+FFFD, so the error would go unnoticed.
  if (charset.startsWith('UTF-16')) return new TextDecoder(charset, { ignoreBOM: true }).decode(bytes);
  return decodeAsJava(bytes, charset);
}

/** Decoders mark invalid bytes with U+FFFD, but a Unicode file may also hold that character on purpose. */
function firstInvalidOffset(text: string, bytes: Buffer, charset: string): number {
  const first = text.indexOf(REPLACEMENT_CHARACTER);
  if (first < 0 || !/^(?:utf|gb18030)/i.test(charset)) return first;
  const encoded = iconv().encode(text, charset, { addBOM: false });
  if (encoded.equals(bytes)) return -1;
  const differsAt = encoded.findIndex((byte, at) => byte !== bytes[at]);
  const sameUpTo = toText(encoded.subarray(0, differsAt), charset).length;
  return Math.max(first, text.indexOf(REPLACEMENT_CHARACTER, sameUpTo - 1));
}

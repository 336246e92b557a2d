/** Turns a file's bytes into text. Bytes that are not valid in the charset are an error that says where they are. */
import { isUtf8 } from 'node:buffer';
import { type ErrorCode, Fault, type Source } from '../errors';
import { decodeAsJava, iconv } from '../charsets';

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

export function decodeTemplate(name: string, bytes: Buffer, charset: string): Source {
  return decode(name, bytes, charset, 'parse', 'set input.encoding to the encoding of the file, or save it as UTF-8');
}

export function decodeData(name: string, bytes: Buffer): Source {
  return decode(name, bytes, 'UTF-8', 'parse', 'save it as UTF-8');
}

/** Java reads properties as Latin-1, but editors save UTF-8. Latin-1 with accents is hardly ever valid UTF-8. */
export function decodeProperties(name: string, bytes: Buffer): Source {
  return decode(name, bytes, isUtf8(bytes) ? 'UTF-8' : 'ISO-8859-1', 'config', 'save the file as UTF-8');
}

/** A byte-order mark overrules the configured charset, and is not part of the text. */
function decode(name: string, file: Buffer, configured: string, code: ErrorCode, remedy: string): Source {
  const [charset, mark] = BYTE_ORDER_MARKS.find(([, mark]) => mark.equals(file.subarray(0, mark.length))) ?? [
    configured,
  ];
  const bytes = file.subarray(mark?.length ?? 0);
  const source = { name, text: toText(bytes, charset) };
  if (UNMARKED_UTF16.test(source.text)) {
    throw new Fault(code, `this looks like UTF-16 without a byte-order mark; ${remedy}`, { source, offset: 0 });
  }
  const offset = firstInvalidOffset(source.text, bytes, charset);
  if (offset < 0) return source;
  throw new Fault(code, `these bytes are not valid ${charset}; ${remedy}`, { source, offset });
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

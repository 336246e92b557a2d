import type * as Iconv from 'iconv-lite';

/** Loaded on first use, since most applications only ever read UTF-8. */
export function iconv(): typeof Iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- import() breaks under a plain jest.
  return require('iconv-lite') as typeof Iconv;
}

/** Java's names, lower-cased and without punctuation, where iconv-lite has another or means something else. */
const JAVA_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^utf8$/, 'UTF-8'],
  [/^(?:utf16|utf16be|unicode|unicodebig(?:unmarked)?)$/, 'UTF-16BE'],
  [/^(?:utf16le|unicodelittle(?:unmarked)?)$/, 'UTF-16LE'],
  [/^8859(\d+)$/, 'ISO-8859-$1'],
  [/^(?:x?ms|xwindows|xmswin|xibm)(\d+)$/, 'cp$1'],
  [/^xmacroman$/, 'macroman'],
  [/^ms950hkscs$/, 'big5hkscs'],
];

/** iconv-lite reads these charsets as Windows does. Each of its characters here is followed by the one that Java reads. */
const JAVA_CHARACTERS: readonly (readonly [RegExp, string])[] = [
  [/^(?:shiftjis|sjis|mskanji|eucjp)$/, '―—～〜∥‖－−￠¢￡£￢¬'],
  [/^big5$/, '‧•﹑､╴＿¯‾～∼⊕♁⊙☉／╱＼╲∕／﹨＼￥¥￠¢￡£'],
  [/^gb2312$/, '·・—―'],
];

export function decodeAsJava(bytes: Buffer, charset: string): string {
  const text = iconv().decode(bytes, charset, { stripBOM: false });
  const pairs = JAVA_CHARACTERS.find(([pattern]) => pattern.test(simplified(charset)))?.[1].match(/../g);
  if (!pairs) return text;
  const java = new Map(pairs.map((pair) => [pair.charAt(0), pair.charAt(1)]));
  return text.replace(new RegExp(`[${[...java.keys()].join('')}]`, 'g'), (character) => java.get(character) ?? '');
}

function simplified(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d]/g, '');
}

export function findCharset(name: string): string | undefined {
  const simple = simplified(name);
  const alias = JAVA_NAMES.find(([pattern]) => pattern.test(simple));
  const charset = alias ? simple.replace(...alias) : name;
  if (charset.startsWith('UTF-') && alias) return charset;
  return !/^(?:base64|hex|binary|)$/.test(simple) && iconv().encodingExists(charset) ? charset : undefined;
}

/**
 * A bundle that is not UTF-8 is read as Latin-1, as Java does. Any bytes are valid Latin-1, so only the words can show
 * that the file is in something else.
 */
import { isUtf8 } from 'node:buffer';
import { iconv } from '../charsets';
import type { Place } from '../errors';
import { oddSpaceIn } from '../spelling';
import { type BundleFile, parseBundle } from './bundles';
import { hasByteOrderMark, joinedFilesIn, splitByUtf8 } from './decode';

export interface Garbling {
  readonly message: string;
  readonly place: Place;
}

interface CodePage {
  readonly name: string;
  readonly languages: string;
  /** For a Latin script, the letters that Latin-1 lacks. */
  readonly letters?: RegExp;
}

const CODE_PAGES: readonly CodePage[] = [
  { name: 'Big5', languages: 'zh_TW zh_HK zh_Hant' },
  { name: 'GBK', languages: 'zh' },
  { name: 'Shift_JIS', languages: 'ja' },
  { name: 'EUC-KR', languages: 'ko' },
  { name: 'windows-1251', languages: 'ru uk be bg mk sr' },
  { name: 'windows-1253', languages: 'el' },
  { name: 'windows-1255', languages: 'he iw' },
  { name: 'windows-1256', languages: 'ar fa ur' },
  { name: 'windows-874', languages: 'th' },
  { name: 'ISO-8859-2', languages: 'pl', letters: /[ąćęłńśźż]/i },
  { name: 'ISO-8859-2', languages: 'cs sk', letters: /[čďěľňřšťůž]/i },
  { name: 'ISO-8859-2', languages: 'hr sl bs', letters: /[čćđšž]/i },
  { name: 'ISO-8859-2', languages: 'hu ro', letters: /[őűăşţ]/i },
  { name: 'ISO-8859-9', languages: 'tr', letters: /[ğĞıİşŞ]/ },
  { name: 'windows-1257', languages: 'lt lv', letters: /[āąčēęėģīįķļņšūųž]/i },
];

/** The accented letters of each language that Latin-1 was made for. A real word keeps to those of one. */
const ALPHABETS = [
  'äöüßé',
  'àâæçéèêëîïôùûüÿ',
  'áéíñóúü',
  'áâãàçéêíóôõúü',
  'àçèéìíïòóùúü',
  'åäöæøéèêóòô',
  'áðéíóúýþæö',
  'äöõü',
];
const WESTERN_LANGUAGES = 'af br ca da de en es et eu fi fo fr ga gl id is it lb ms nb nl nn no pt sq sv';

const COMMENT_LINE = /(?<!\\\r?\n)^[ \t\f]*[#!].*/gm;
/** No-break spaces, guillemets and the like are no part of a word. The bound keeps the patterns below quick. */
const WORD = /[A-Za-z\x80-\x9f\xa1-\xaa\xac\xaf\xb0-\xb3\xb5\xb6\xb8-\xba\xbc-\xff]{1,100}/g;
/** Latin-1 has no characters here, while the code pages of Windows have. */
const CONTROL_CHARACTER = /[\x80-\x9f]/;
/** As in `Has³o`, which is the Polish `Hasło`. */
const SYMBOL_IN_WORD = /[A-Za-zÀ-ÿ][¡-¦¬¯±³¶¸¹¼-¿][a-zÀ-ÿ]|[À-ÿ][¡-¿]+[À-ÿ]|(?:[¡-¿][A-Za-zÀ-ÿ]+){2}/;
/** Symbols and accented letters, with no plain letter between them: `µÇÂ¼` is two Chinese characters. */
const DOUBLE_BYTES = /^(?=.*[¡-¿])(?=.*[À-ÿ])[¡-ÿ]{4,}$/;
/** How the accented letters and the punctuation of UTF-8 look in Latin-1. */
const UTF8_IN_LATIN1 = /[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]/;

/** Says where the messages of a bundle come out garbled, or cannot be found under their key, if they do. */
export function garblingOf(path: string, bytes: Buffer): Garbling | undefined {
  return misreadingOf(path, joinedFilesIn(bytes)[0] ?? bytes) ?? oddKeyIn(parseBundle(path, bytes));
}

function oddKeyIn({ source, offsets }: BundleFile): Garbling | undefined {
  for (const [key, offset] of offsets) {
    const message = oddSpaceIn(key);
    if (message) return { message, place: { source, offset } };
  }
  return undefined;
}

function misreadingOf(path: string, bytes: Buffer): Garbling | undefined {
  if (isUtf8(bytes) || hasByteOrderMark(bytes)) return undefined;
  const text = bytes.toString('latin1');
  // Comments in a code page are common above messages that are written in \u escapes, and do no harm.
  const messages = text.replace(COMMENT_LINE, (line) => ' '.repeat(line.length));
  const at = (offset: number, message: string): Garbling => ({
    message,
    place: { source: { name: path, text }, offset },
  });

  const { valid, invalid } = splitByUtf8(bytes);
  const [stray = 0] = invalid;
  if (valid.length >= invalid.length && valid.some((offset) => messages[offset] !== ' ')) {
    const byte = `0x${text.charCodeAt(stray).toString(16).toUpperCase()}`;
    const effect = 'so the whole bundle is read as Latin-1, which garbles its other messages';
    return at(stray, `the byte ${byte} is not valid UTF-8, ${effect}: type this character again, and save as UTF-8`);
  }

  const codePage = CODE_PAGES.find(({ languages }) => isForOneOf(languages, path));
  const word = misreadWord(messages, codePage, isForOneOf(WESTERN_LANGUAGES, path));
  const pasted = UTF8_IN_LATIN1.exec(messages);
  if (pasted && !codePage && (!word || isUtf8(Buffer.from(word[0], 'latin1')))) {
    return at(pasted.index, 'this is UTF-8 in a bundle that is read as Latin-1, so it is garbled: save all as UTF-8');
  }
  if (!word) return undefined;
  const suspect = `a legacy code page${codePage ? `, such as ${codePage.name}` : ''}`;
  return at(word.index, `this looks like ${suspect}, but is read as Latin-1 and so garbled: save the bundle as UTF-8`);
}

function isForOneOf(languages: string, path: string): boolean {
  return new RegExp(`_(?:${languages.replaceAll(' ', '|')})(?:_[A-Za-z]{2,4})*\\.\\w+$`).test(path);
}

/** The first word that was not written in Latin-1. The language in the file's name tells what to expect. */
function misreadWord(text: string, codePage: CodePage | undefined, isWestern: boolean): RegExpExecArray | undefined {
  const words = [...text.matchAll(WORD)].filter(([word]) => /[\x80-\xff]/.test(word));
  const impossible = words.find(([word]) =>
    [CONTROL_CHARACTER, SYMBOL_IN_WORD, DOUBLE_BYTES].some((sign) => sign.test(word)),
  );
  if (isWestern) return impossible;
  const foreign = words.filter(([word]) => !fitsAnAlphabet(word) || (codePage && readsBetterIn(codePage, word)));
  // One odd name among many good words proves nothing.
  const first = codePage || impossible || foreign.length * 5 >= words.length ? foreign[0] : undefined;
  return first && !(impossible && impossible.index < first.index) ? first : impossible;
}

function fitsAnAlphabet(word: string): boolean {
  const accented = word.toLowerCase().match(/[ß-öø-ÿ]/g) ?? [];
  return ALPHABETS.some((alphabet) => accented.every((letter) => alphabet.includes(letter)));
}

function readsBetterIn({ name, letters }: CodePage, word: string): boolean {
  if (letters) return letters.test(iconv().decode(Buffer.from(word, 'latin1'), name));
  return /^[\x80-\xff]{2}|[\x80-\xff]{2}$/.test(word);
}

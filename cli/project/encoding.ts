/** Guesses the encoding of templates whose application declares none. */
import { isUtf8 } from 'node:buffer';
import { join } from 'node:path';
import { byFrequency } from '../../lib/analysis/collections';
import { declaredCharsets, isDamagedUnicode, isValidIn, needsCharset } from '../../lib/loader/decode';
import type { TemplateGroup } from './roots';

/** `hints` are the charsets that other files declare. */
export function guessCharset(bytes: Buffer, hints: readonly string[] = []): string {
  if (isUtf8(bytes) || isDamagedUnicode(bytes)) return 'UTF-8';
  // Chinese has runs of bytes beyond ASCII, where western text has single ones. Any bytes are valid Latin-1.
  const text = bytes.toString('latin1');
  const hasAccents = /[a-z][\xc0-\xff][a-z]/.test(text.replace(/[\x81-\xfe]{2}/g, ''));
  const isDoubleByte = /[\xa1-\xfe]{4}/.test(text) && !hasAccents;
  const candidates = [...declaredCharsets(bytes), ...hints, ...(isDoubleByte ? ['GBK'] : [])];
  return candidates.find((charset) => isValidIn(charset, bytes)) ?? 'ISO-8859-1';
}

/** The charset of most templates that are not plain ASCII. Undefined for UTF-8, which needs no setting. */
export function commonCharset({ survey: { repository }, roots, templates }: TemplateGroup): string | undefined {
  const files = templates.map(({ path }) => repository.bytes(path));
  const pom = repository.text(join(repository.moduleOf(roots[0]), 'pom.xml'));
  const built = /<project\.build\.sourceEncoding>\s*([\w-]+)/.exec(pom)?.[1];
  const hints = [...byFrequency(files.flatMap(declaredCharsets)), ...(built ? [built] : [])];
  const telling = files.filter(needsCharset);
  const [charset] = byFrequency(telling.map((bytes) => guessCharset(bytes, hints)));
  return charset === 'UTF-8' ? undefined : charset;
}

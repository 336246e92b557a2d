import { CHUNK_LENGTH, TextBuilder } from './text-builder';

/** Replaces single characters, within the output limit. */
export function replaceEach(value: string, special: RegExp, escape: (character: string) => string): string {
  // Replacing through a function is slow even if nothing matches.
  if (value.search(special) < 0) return value;
  if (value.length <= CHUNK_LENGTH) return value.replace(special, escape);
  const result = new TextBuilder();
  for (let at = 0; at < value.length; at += CHUNK_LENGTH) {
    result.append(value.slice(at, at + CHUNK_LENGTH).replace(special, escape));
  }
  return result.toString();
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

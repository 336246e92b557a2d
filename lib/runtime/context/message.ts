/**
 * A bundle's message is markup, but its translator cannot know where it will stand: `Don't` must not end `alert('…')`.
 */
import type { Piece } from '../text/pieces';
import type { Position } from './position';
import { decoded } from './references';

/** A reference, or a character that could end a string, an attribute or raw text. */
const MAY_END = /(&#?\w+;|["'`>{\n\r])/;

export function mayEndEnclosure(text: string): boolean {
  return MAY_END.test(text);
}

/** The literal text of a message, in parts of which only those at odd indexes could end anything. */
export function partsOfMessage(text: string): string[] {
  return text.split(MAY_END);
}

/** The part as data if, as markup, it would end one of the `enclosures` in which its message began. */
export function keptWithin(enclosures: string, position: Position, part: string): Piece {
  if (position.afterMarkup(part).enclosures.startsWith(enclosures)) return part;
  return { text: decoded(part.slice(0, -1)) ?? part };
}

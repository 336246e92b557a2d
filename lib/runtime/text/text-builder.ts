import { checkLength, COST, spendItems } from '../budget';

/** V8 spends 32 bytes on each `+` until the result is flattened, so long text is flattened chunk by chunk. */
export const CHUNK_LENGTH = 32 * 1024;

const START = /^/;

/** Builds a string of any number of pieces in linear time and memory, within the output limit. */
export class TextBuilder {
  private chunks = '';
  private tail = '';

  get length(): number {
    return this.chunks.length + this.tail.length;
  }

  append(piece: string): void {
    checkLength(this.length + piece.length);
    this.tail += piece;
    if (this.tail.length < CHUNK_LENGTH) return;
    START.test(this.tail); // Running a regular expression flattens its subject.
    this.chunks += this.tail;
    this.tail = '';
  }

  /** Links a finished string in without copying it, which keeps `#set($s = "$s…")` in a loop linear. */
  appendWhole(piece: string): void {
    if (piece.length < CHUNK_LENGTH) return this.append(piece);
    checkLength(this.length + piece.length);
    spendItems(2 * COST.stringPiece);
    this.chunks += this.tail + piece;
    this.tail = '';
  }

  toString(): string {
    return this.chunks + this.tail;
  }
}

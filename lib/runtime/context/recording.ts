/** Captured output, which can be taken apart again if it is printed in another kind of place. */
import { Composite, type Piece, type Value } from '../text/pieces';
import type { Position } from './position';

/** A value, and where it stands in the output. A chain of these is cheaper to add to than an array. */
export interface Mark {
  readonly previous: Mark | undefined;
  readonly start: number;
  readonly end: number;
  readonly value: string | Value;
}

/** The positions between which the output was written. */
export interface Span {
  readonly start: Position;
  readonly end: Position;
}

export class Recorded extends Composite {
  readonly #output: string;
  readonly #lastMark: Mark | undefined;
  readonly #span: Span | undefined;

  constructor(output: string, lastMark: Mark | undefined, span: Span | undefined) {
    super();
    this.#output = output;
    this.#lastMark = lastMark;
    this.#span = span;
  }

  /** The output and the position after it, if it was written for this position. */
  writtenFrom(position: Position | undefined): [string, Position] | undefined {
    return this.#span && this.#span.start === position ? [this.#output, this.#span.end] : undefined;
  }

  parts(): Piece[] {
    return piecesIn(this.#output, this.#lastMark);
  }
}

export function piecesIn(output: string, lastMark: Mark | undefined): Piece[] {
  const pieces: Piece[] = [];
  let rest = output.length;
  for (let mark = lastMark; mark; mark = mark.previous) {
    const { start, end, value } = mark;
    pieces.push(output.slice(end, rest), typeof value === 'string' ? { text: value } : value);
    rest = start;
  }
  pieces.push(output.slice(0, rest));
  return pieces.reverse();
}

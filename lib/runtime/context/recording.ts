/** Captured output, which can be taken apart again if it is printed in another kind of place. */
import { Composite, type Piece, type Value } from '../text/pieces';
import type { Position } from './position';

/** Three entries for each value, so that it needs no object: where it starts and ends in the output, and what it is. */
export type Marks = (number | string | Value)[];

/** The positions between which the output was written. */
export interface Span {
  readonly start: Position;
  readonly end: Position;
}

export class Recorded extends Composite {
  readonly #output: string;
  readonly #marks: Marks;
  readonly #span: Span | undefined;

  constructor(output: string, marks: Marks, span: Span | undefined) {
    super();
    this.#output = output;
    this.#marks = marks;
    this.#span = span;
  }

  /** The output and the position after it, if it was written for this position. */
  writtenFrom(position: Position | undefined): [string, Position] | undefined {
    return this.#span && this.#span.start === position ? [this.#output, this.#span.end] : undefined;
  }

  parts(): Piece[] {
    const pieces: Piece[] = [];
    let copied = 0;
    for (let at = 0; at < this.#marks.length; at += 3) {
      const [start, end, value] = this.#marks.slice(at, at + 3) as [number, number, string | Value];
      pieces.push(this.#output.slice(copied, start), typeof value === 'string' ? { text: value } : value);
      copied = end;
    }
    pieces.push(this.#output.slice(copied));
    return pieces;
  }
}

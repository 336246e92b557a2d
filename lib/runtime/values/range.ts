import { madeByTemplate } from './boundary';
import { spendSteps } from '../budget';
import { isNumeric, narrow } from './numbers';

/** `[from..to]`, counting up or down, with both ends. */
export class Range {
  readonly length: number;
  private readonly step: number;

  constructor(
    private readonly from: number,
    to: number,
  ) {
    this.length = Math.abs(to - from) + 1;
    this.step = to < from ? -1 : 1;
  }

  at(index: number): number {
    return this.from + index * this.step;
  }
}

export function lazyRange(from: unknown, to: unknown): Range | null {
  return isNumeric(from) && isNumeric(to) ? new Range(Number(narrow(from, 32)), Number(narrow(to, 32))) : null;
}

export function rangeList(from: unknown, to: unknown): unknown[] | null {
  const range = lazyRange(from, to);
  if (!range) return null;
  spendSteps(range.length);
  return madeByTemplate(Array.from({ length: range.length }, (_, index) => range.at(index)));
}

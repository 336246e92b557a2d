import { spendSteps } from '../budget';
import { asOperand } from './kinds';
import { madeByTemplate } from './container-state';
import { narrow } from './numbers';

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
  const [first, last] = [asOperand(from), asOperand(to)];
  if (first === undefined || last === undefined) return null;
  return new Range(Number(narrow(first, 32)), Number(narrow(last, 32)));
}

export function rangeList(from: unknown, to: unknown): unknown[] | null {
  const range = lazyRange(from, to);
  if (!range) return null;
  spendSteps(range.length);
  return madeByTemplate(Array.from({ length: range.length }, (_, index) => range.at(index)));
}

export function frozenRangeList(from: unknown, to: unknown): readonly unknown[] | null {
  return Object.freeze(rangeList(from, to));
}

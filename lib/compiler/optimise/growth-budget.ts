import type { Statements } from '../tree';

/** Inlining may add this many times the weight of the code that it has read. */
const GROWTH = 2;

/**
 * Limits inlining, so that optimising never costs many times what compiling did. Without it, a page with 1,000 calls of
 * a large macro would compile 1,000 copies.
 */
export class GrowthBudget {
  left: number;
  /**
   * An abandoned expansion gets its weight back, up to this total, so that failed attempts cannot take unlimited time.
   */
  private refundable: number;
  private readonly callees = new Set<Statements>();

  constructor(callerWeight: number) {
    this.left = this.refundable = GROWTH * callerWeight;
  }

  refund(weight: number): void {
    const refunded = Math.min(weight, this.refundable);
    this.refundable -= refunded;
    this.left += refunded;
  }

  /** Each different callee raises the budget, since it would have been compiled once anyway. */
  allowFor(callee: Statements, weight: number): void {
    if (this.callees.has(callee)) return;
    this.callees.add(callee);
    this.left += GROWTH * weight;
    this.refundable += GROWTH * weight;
  }
}

import type { Source, Warn } from '../errors';

export interface CacheLimits {
  readonly max: number;
  readonly maxSize: number;
}

/** One-off sources are evicted without end, so the record of evictions starts over at this size. */
const MAX_EVICTIONS = 50_000;

/**
 * Warns when a template has to be compiled again because the templates in use do not fit in the cache. In use are all
 * files, and the other sources that have come back after an eviction. A one-off source never does, nor does an edit.
 */
export class CachePressure {
  private readonly evicted = new Set<number>();
  /** The sizes of the templates in use: of a file by its name, and of another source by its hash. */
  private readonly sizes = new Map<string | number, number>();
  private totalSize = 0;

  constructor(
    private readonly limits: CacheLimits,
    private readonly warn: Warn,
  ) {}

  noteEviction(source: Source): void {
    if (this.evicted.size >= MAX_EVICTIONS) this.evicted.clear();
    this.evicted.add(hashOf(source));
  }

  noteMiss(source: Source, isFile: boolean): void {
    const { max, maxSize } = this.limits;
    const hash = this.evicted.size > 0 ? hashOf(source) : NaN;
    const isBack = this.evicted.delete(hash);
    if ((isFile || isBack) && this.sizes.size <= max) this.setSize(isFile ? source.name : hash, source.text.length);
    if (!isBack) return;
    if (this.sizes.size > max) this.report(`more than ${max} templates`, 'cache.max');
    else if (this.totalSize > maxSize) this.report(`more than ${maxSize} characters of templates`, 'cache.maxSize');
  }

  noteDeletion(name: string): void {
    this.setSize(name, 0);
    this.sizes.delete(name);
  }

  private setSize(key: string | number, size: number): void {
    this.totalSize += size - (this.sizes.get(key) ?? 0);
    this.sizes.set(key, size);
  }

  private report(amount: string, option: string): void {
    this.warn(
      `${amount} are in use, so they are compiled again and again, which is very slow: raise the option ${option}`,
    );
  }
}

/**
 * A hash stands for an evicted source, since keeping its text would undo the eviction. It has 53 bits: with 32, one-off
 * sources would now and then pass for ones that have come back.
 */
function hashOf({ name, text }: Source): number {
  let high = 0;
  let low = 0;
  for (const part of [name, text]) {
    for (let at = 0; at < part.length; at++) {
      const code = part.charCodeAt(at);
      high = Math.imul(high ^ code, 0x01000193);
      low = Math.imul(low ^ (low >>> 15) ^ code, 0x5bd1e995);
    }
  }
  return high * 2 ** 21 + (low >>> 11);
}

/**
 * Node ends the process when a promise rejects with no handler, and a render awaits one promise at a time. In
 * `$user $orders`, the second may reject while the first is awaited, so it needs a handler before the page gets to it.
 * A stream needs a listener for the same reason. The search for both skips getters and proxies, and gives up early on
 * data that shows no sign of any.
 */
import { types } from 'node:util';
import type { Warn } from '../../errors';
import { guardStream, type StreamGuard } from './streams';

const LEVELS = 4;
/** After this many entries in a row that lead to no promise, the rest of a list or an object is taken to be alike. */
const PATIENCE = 10;
const MAX_FIELDS = 100;
/** So many of a model's objects and lists are opened at the end of a render. */
const MAX_HOLDERS = 40;

/** The pending promises that have a handler, each with the latest search that waits for its result. */
const guarded = new WeakMap<Promise<unknown>, RejectionGuard | undefined>();

/** A promise keeps its handlers while it is pending, which may be for ever. So it gets one, however many renders ask. */
export function guardPromise(promise: unknown, search?: RejectionGuard): void {
  if (!isPromise(promise)) return;
  const isNew = !guarded.has(promise);
  if (isNew || search) guarded.set(promise, search);
  if (isNew) promise.then(onSettled.bind(promise), onSettled.bind(promise, undefined));
}

function onSettled(this: Promise<unknown>, result: unknown): void {
  const search = guarded.get(this);
  guarded.delete(this);
  search?.guardNow(result);
}

/** Large objects in which no promise was found. Even listing their keys is too slow to do for each render. */
const dictionaries = new WeakSet<object>();

export class RejectionGuard {
  /**
   * Node reports no rejection while code is running, so these values are searched only when the render waits or ends.
   */
  private readonly results: object[] = [];
  private readonly variables: object[] = [];
  private readonly searchedInFull: object[] = [];
  /** The model and the locals, until a wait has made the render search them in full. */
  private readonly models: object[] = [];
  private seen: WeakSet<object> | undefined = undefined;
  /** While `searchByLevel` runs, this collects the objects at which a search has stopped. */
  private unopened: object[] | undefined = undefined;
  private streams: StreamGuard[] | undefined = undefined;
  /** Set once the render has ended. */
  private warn: Warn | undefined = undefined;

  guardResult(value: unknown): void {
    if (isObject(value)) this.results.push(value);
  }

  guardVariable(value: unknown): void {
    if (isObject(value) && value !== this.variables.at(-1)) this.variables.push(value);
  }

  guardAllOf(value: unknown): void {
    if (isObject(value)) this.searchedInFull.push(value);
  }

  guardModel(value: unknown): void {
    if (isObject(value)) this.models.push(value);
  }

  guardNow(value: unknown): void {
    this.search(value, LEVELS, PATIENCE);
  }

  guardBeforeWait(): void {
    for (const value of new Set(this.results.splice(0).concat(this.variables.splice(0)))) this.guardNow(value);
    for (const value of this.models.splice(0).concat(this.searchedInFull.splice(0)))
      this.search(value, LEVELS, PATIENCE, this.isNew(value));
  }

  /** At the end of a render the search is brief, since every render pays for it and most have no promise left. */
  guardAtEnd(warn: Warn): void {
    this.warn = warn;
    this.streams?.splice(0).forEach((stream) => stream.reportTo(warn));
    if (this.results.length > 0) for (const value of new Set(this.results)) this.glanceAt(value);
    this.searchByLevel(this.models.splice(0));
    this.glanceAtFirst(this.searchedInFull);
    this.glanceAtFirst(this.variables);
    // A promise that is still pending keeps this search, which must not keep the model.
    if (this.seen) this.results.length = this.variables.length = this.searchedInFull.length = 0;
  }

  /** Opens the nearest objects first, so that one large value cannot use up the search. */
  private searchByLevel(holders: object[]): void {
    for (let level = 0, at = 0; level < LEVELS; level++) {
      for (const end = Math.min(holders.length, MAX_HOLDERS); at < end; at++) {
        const [holder, before] = [holders[at], holders.length];
        this.unopened = holders;
        this.search(holder, 1, PATIENCE);
        this.unopened = undefined;
        if (!Array.isArray(holder) || holders.length === before) continue;
        // The rows of a list are taken to be alike, so this goes on to the next only while each leads to something.
        holders.length = before;
        this.searchItems(holder, LEVELS - level, 1, PATIENCE);
      }
    }
  }

  private glanceAtFirst(values: readonly object[]): void {
    for (let at = 0, misses = 0; at < values.length && misses < PATIENCE; at++) {
      misses = this.glanceAt(values[at]) ? 0 : misses + 1;
    }
  }

  private glanceAt(value: unknown): boolean {
    return this.search(value, Array.isArray(value) ? 2 : 1, 1);
  }

  /** Returns whether it found a promise or a stream that it had not seen before. */
  private search(value: unknown, levels: number, patience: number, isExhaustive = false): boolean {
    if (!isObject(value)) return false;
    if (isPromise(value)) {
      if (!this.isNew(value)) return false;
      guardPromise(value, this);
      return true;
    }
    const isNewStream = this.noteStream(guardStream(value));
    if (levels === 0 && !isNewStream) this.unopened?.push(value);
    if (levels === 0 || types.isProxy(value)) return isNewStream;
    return this.searchInside(value, levels, patience, isExhaustive) || isNewStream;
  }

  private noteStream(stream: StreamGuard | undefined): boolean {
    if (!stream || !this.isNew(stream)) return false;
    stream.reportTo(this.warn);
    if (!this.warn) (this.streams ??= []).push(stream);
    return true;
  }

  private searchInside(value: object, levels: number, patience: number, isExhaustive: boolean): boolean {
    if (!(Symbol.iterator in value)) return this.searchFields(value, levels, patience, isExhaustive);
    if (Array.isArray(value)) return this.searchItems(value, levels, isExhaustive ? Infinity : patience, patience);
    if (types.isMap(value) || types.isSet(value))
      return this.searchItems(value.values(), levels, isExhaustive ? Infinity : patience, patience);
    return !ArrayBuffer.isView(value) && this.searchFields(value, levels, patience, isExhaustive);
  }

  private searchItems(items: Iterable<unknown>, levels: number, maxMisses: number, patience: number): boolean {
    let hasFound = false;
    let misses = 0;
    for (const item of items) {
      if (this.search(item, levels - 1, patience)) [hasFound, misses] = [true, 0];
      else if (++misses >= maxMisses) break;
    }
    return hasFound;
  }

  private searchFields(holder: object, levels: number, patience: number, isExhaustive: boolean): boolean {
    if (!isExhaustive && dictionaries.has(holder)) return false;
    const names = Object.keys(holder);
    let hasFound = false;
    let hasPromises = false;
    let misses = 0;
    for (const name of names) {
      const field: unknown = Object.getOwnPropertyDescriptor(holder, name)?.value;
      if (!isObject(field)) continue;
      // When patience has run out, a field is no longer searched, but it is still checked for being a promise itself.
      const isHit = this.search(field, isExhaustive || misses < patience ? levels - 1 : 0, patience);
      misses = isHit ? 0 : misses + 1;
      hasFound ||= isHit;
      hasPromises ||= isHit || (names.length > MAX_FIELDS && isPromise(field));
    }
    if (names.length > MAX_FIELDS && !hasPromises) dictionaries.add(holder);
    return hasFound;
  }

  private isNew(value: object): boolean {
    const seen = (this.seen ??= new WeakSet());
    if (seen.has(value)) return false;
    seen.add(value);
    return true;
  }
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function isPromise(value: unknown): value is Promise<unknown> {
  try {
    // Node's test is slow, and is needed only for what may be a promise of this realm or of another.
    return isObject(value) && (value instanceof Promise || !(value instanceof Object)) && types.isPromise(value);
  } catch {
    // A proxy that has been revoked has no prototype to ask for.
    return false;
  }
}

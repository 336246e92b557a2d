/**
 * Node ends the process when a promise rejects with no handler, and a render awaits one promise at a time. In
 * `$user $orders`, the second may reject while the first is awaited, so it needs a handler before the page gets to it.
 * The search for such promises runs none of the application's code: it skips getters and proxies.
 */
import { types } from 'node:util';

/** How many values in a row may be no promise before a search gives up. It bounds the cost of data that is not read. */
const PATIENCE = 100;

const ignore = (): void => undefined;

export function guardPromise(promise: unknown, onResult: (result: unknown) => void = ignore): void {
  if (isPromise(promise)) promise.then(onResult, ignore);
}

export class RejectionGuard {
  private unsearched: object[] = [];
  private seen: WeakSet<object> | undefined = undefined;

  /** Nothing can be reported as unhandled while the render runs, so the search is put off until it waits or ends. */
  guardWithin(value: unknown): void {
    if (isObject(value) && value !== this.unsearched.at(-1)) this.unsearched.push(value);
  }

  guardBeforeWait(): void {
    for (const value of this.unsearched.splice(0)) this.search(value);
  }

  /** The page reads nothing more, so only fields and items are guarded, which keeps a render without promises fast. */
  guardAtEnd(): void {
    const { unsearched } = this;
    for (const value of unsearched.length > 1 ? new Set(unsearched) : unsearched) {
      for (const member of membersOf(value)) this.guard(member);
    }
  }

  /** Looks at all of the root's fields or items, and then deeper, nearest first, for as long as it finds promises. */
  private search(root: unknown): void {
    if (!isObject(root) || !this.isNew(root)) return;
    const members = membersOf(root);
    for (const member of members) this.guard(member);
    const queue: object[] = [new ItemsLeft(members)];
    let patience = PATIENCE;
    for (let at = 0; at < queue.length && patience > 0; at++) {
      for (const member of nextMembersOf(queue[at] as object)) {
        patience = this.guard(member) ? PATIENCE : patience - 1;
        if (isObject(member)) queue.push(member);
      }
    }
  }

  /** Returns whether the value is a promise that had not been found before. */
  private guard(value: unknown): boolean {
    if (!isPromise(value) || !this.isNew(value)) return false;
    guardPromise(value, (result) => this.search(result));
    return true;
  }

  private isNew(value: object): boolean {
    const seen = (this.seen ??= new WeakSet());
    return !seen.has(value) && seen.add(value) === seen;
  }
}

/** A list is searched an item at a time, so that a long one neither hides nor holds up what lies deeper. */
class ItemsLeft {
  readonly items: Iterator<unknown>;

  constructor(items: Iterable<unknown>) {
    this.items = items[Symbol.iterator]();
  }
}

/** Objects that are used as large maps. Even listing their keys is too slow to do for each render. */
const dictionaries = new WeakSet<object>();

function nextMembersOf(holder: object): readonly unknown[] {
  if (types.isProxy(holder) || dictionaries.has(holder)) return [];
  if (holder instanceof ItemsLeft) {
    const next = holder.items.next();
    return next.done ? [] : [next.value, holder];
  }
  if (isCollection(holder)) return [new ItemsLeft(holder.values())];
  const members = membersOf(holder);
  if (members.length > PATIENCE && !members.some(isPromise)) dictionaries.add(holder);
  return members;
}

function membersOf(holder: object): readonly unknown[] {
  if (types.isProxy(holder) || ArrayBuffer.isView(holder)) return [];
  if (isCollection(holder)) return Array.isArray(holder) ? holder : [...holder.values()];
  return Object.keys(holder).map((name): unknown => Object.getOwnPropertyDescriptor(holder, name)?.value);
}

function isCollection(value: object): value is unknown[] | Map<unknown, unknown> | Set<unknown> {
  return Array.isArray(value) || (value.constructor !== Object && (types.isMap(value) || types.isSet(value)));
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

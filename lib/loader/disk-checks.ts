/**
 * Tools read files of their own, such as message bundles, but belong to no engine. So engines count their checks of the
 * disk here, and what a tool has read stays valid until the next one.
 */
import { LRUCache } from 'lru-cache';
import { ambient, type PinnedFolders } from '../runtime/ambient';
import { goneFault } from './release';

let checks = 0;

export function noteDiskCheck(): void {
  checks++;
}

type Entries<Value> = LRUCache<string, { readonly value: Value; readonly check: number }>;

const MAX_ENTRIES = 1000;

/** Remembers what was read for a key, so that there is no system call between checks. */
export class DiskCache<Value> {
  private readonly latest: Entries<Value> = new LRUCache({ max: MAX_ENTRIES });
  /** A render takes only what was read for its own release. */
  private readonly byRelease = new WeakMap<PinnedFolders, Entries<Value>>();

  /** `read` gets the key's last value in the running render's release, and its last value in any release. */
  constructor(private readonly read: (key: string, own: Value | undefined, latest: Value | undefined) => Value) {}

  get(key: string): Value {
    const { release } = ambient();
    const entries = this.entriesOf(release);
    const known = entries.get(key);
    if (known?.check === checks) return known.value;
    const entry = { value: this.read(key, known?.value, this.latest.get(key)?.value), check: checks };
    entries.set(key, entry);
    if (!release?.isSuperseded) this.latest.set(key, entry);
    return entry.value;
  }

  forget(key: string): void {
    this.entriesOf(ambient().release).delete(key);
  }

  private entriesOf(release: PinnedFolders | undefined): Entries<Value> {
    if (!release) return this.latest;
    let entries = this.byRelease.get(release);
    if (!entries) this.byRelease.set(release, (entries = new LRUCache({ max: MAX_ENTRIES })));
    return entries;
  }
}

/** A cache whose keys are paths. `located` is where the path leads in the running render's release. */
export function pathCache<Value>(
  read: (path: string, located: string, previous: Value | undefined) => Value,
): DiskCache<Value> {
  return new DiskCache<Value>((path, own, latest) => {
    const { release } = ambient();
    if (!release) return read(path, path, own);
    const value = read(path, release.locate(path), own ?? (release.isCurrent() ? latest : undefined));
    if (release.isCurrent()) return value;
    // After a deploy, the old release may be half deleted, so what was read before it stays.
    if (!own && release.isGone()) throw goneFault(path);
    return own ?? value;
  });
}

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

/** What the tools in use do when an engine opens a release. An engine imports no tool, so each tool adds itself. */
export const releaseListeners: ((release: PinnedFolders) => void)[] = [];

interface Entry<Value> {
  readonly value: Value;
  readonly check: number;
  readonly release: PinnedFolders | undefined;
}

type Entries<Value> = LRUCache<string, Entry<Value>>;

/** Limited by size, because lru-cache's `max` allocates every slot at once, and each release has entries of its own. */
const createEntries = <Value>(): Entries<Value> => new LRUCache({ maxSize: 1000, sizeCalculation: () => 1 });

/** Remembers what was read for a key, so that there is no system call between checks. */
export class DiskCache<Value> {
  protected readonly latest = createEntries<Value>();
  /** A render takes only what was read for its own release. */
  private readonly byRelease = new WeakMap<PinnedFolders, Entries<Value>>();

  /** `read` gets the key's last value in the running render's release. */
  constructor(private readonly read: (key: string, own: Value | undefined) => Value) {}

  get(key: string): Value {
    const { release } = ambient();
    const entries = this.entriesOf(release);
    const known = entries.get(key);
    if (known?.check === checks) return known.value;
    const entry = { value: this.read(key, known?.value), check: checks, release };
    entries.set(key, entry);
    if (!release?.isSuperseded) this.latest.set(key, entry);
    return entry.value;
  }

  forget(key: string): void {
    this.entriesOf(ambient().release).delete(key);
  }

  /** The most recently used key comes first. */
  keys(): string[] {
    return [...this.latest.keys()];
  }

  protected entriesOf(release: PinnedFolders | undefined): Entries<Value> {
    if (!release) return this.latest;
    let entries = this.byRelease.get(release);
    if (!entries) this.byRelease.set(release, (entries = createEntries()));
    return entries;
  }
}

/** A cache whose keys are paths. `located` is where the path leads in the running render's release. */
export class PathCache<Value> extends DiskCache<Value> {
  constructor(private readonly readPath: (path: string, located: string, previous: Value | undefined) => Value) {
    super((path, own) => this.readInRelease(path, own));
  }

  /** Keeps a value for renders that come to the path only after a deploy. Any earlier render reads the path again. */
  readAhead(path: string, release: PinnedFolders): Value {
    const value = this.readPath(path, path, this.inherited(path));
    if (release.isCurrent()) this.entriesOf(release).set(path, { value, check: NaN, release });
    return value;
  }

  private readInRelease(path: string, own: Value | undefined): Value {
    const { release } = ambient();
    if (!release) return this.readPath(path, path, own);
    if (!release.isSuperseded) {
      const value = this.readPath(path, release.locate(path), own ?? this.inherited(path));
      if (release.isCurrent()) return value;
    }
    // After a deploy, the old release may be half deleted, so only what was read before the deploy counts.
    if (!own) throw goneFault(path);
    return own;
  }

  /** What another engine, or this one under earlier settings, has read. A deploy since then makes it worthless. */
  private inherited(path: string): Value | undefined {
    const entry = this.latest.peek(path);
    return entry?.release?.isCurrent() ? entry.value : undefined;
  }
}

import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { LRUCache } from 'lru-cache';
import { Fault, limitFault, messageOf, type Source } from '../errors';
import { decodeTemplate } from './decode';
import { findFile, type FoundFile } from './paths';

export interface LoaderSettings<Compiled> {
  readonly roots: readonly string[];
  readonly charset: string;
  readonly sourceSize: number;
  readonly cache: { readonly max: number; readonly maxSize: number };
  /** Shared by an engine's loaders, so that the counts outlive a change of settings. */
  readonly counts: { hits: number; misses: number };
  compile(source: Source): Compiled;
}

interface Lookup {
  readonly round: number;
  readonly file: FoundFile | undefined;
  readonly key: string;
}

interface Entry<Compiled> {
  readonly source: Source;
  compiled: Compiled | undefined;
  /** Undefined for text that is not a file. */
  file: FoundFile | undefined;
  /** The last round in which the text was found to be current. */
  round: number;
  /** Whether the same mtime and size prove the same text. */
  trustsStats: boolean;
}

/** File systems keep time in steps of up to 2 s, so a file this fresh can change again and keep its mtime. */
const CLOCK_STEP = 2500;
/** Roughly in bytes, which makes about 5,000 names. */
const MAX_LOOKUPS_SIZE = 2_500_000;
const LOOKUP_SIZE = 500;

/** Finds, reads and compiles files, and keeps the results. It asks the disk about a name at most once a round. */
export class Loader<Compiled> {
  private round = 0;
  private readonly entries: LRUCache<string, Entry<Compiled>>;
  private readonly lookups = new LRUCache<string, Lookup>({
    maxSize: MAX_LOOKUPS_SIZE,
    sizeCalculation: (_, name) => LOOKUP_SIZE + name.length,
  });

  constructor(private readonly settings: LoaderSettings<Compiled>) {
    this.entries = new LRUCache({
      maxSize: settings.cache.maxSize,
      sizeCalculation: ({ source }) => source.text.length || 1,
    });
  }

  get size(): number {
    return this.entries.size;
  }

  startRound(): void {
    this.round++;
  }

  exists(name: string): boolean {
    return this.lookUp(name).file !== undefined;
  }

  source(name: string): Source | undefined {
    return this.entryFor(name)?.source;
  }

  compiled(name: string): Compiled | undefined {
    const entry = this.entryFor(name);
    return entry && (entry.compiled ??= this.settings.compile(entry.source));
  }

  /** For text that is not a file; it is its own key. */
  compiledText(name: string, text: string): Compiled {
    const { counts, sourceSize } = this.settings;
    const cached = this.entries.get(text);
    if (cached?.compiled && !cached.file && cached.source.name === name) {
      counts.hits++;
      return cached.compiled;
    }
    if (text.length > sourceSize) throw limitFault(`the source of ${name} is too long`, 'sourceSize', sourceSize);
    counts.misses++;
    const source = { name, text };
    const compiled = this.settings.compile(source);
    this.store(text, { source, compiled, file: undefined, round: this.round, trustsStats: false });
    return compiled;
  }

  /** Makes the next use of a file read it again. It is compiled again only if its text has changed. */
  invalidate(realPath: string, deleted: boolean): void {
    for (const [key, entry] of [...this.entries.entries()]) {
      if (entry.file?.realPath !== realPath) continue;
      if (deleted) this.entries.delete(key);
      else entry.trustsStats = false;
    }
  }

  /** Whether a render has asked for a file of this name, in any folder, or has come to it through a link. */
  hasAskedFor(realPath: string): boolean {
    const fileName = basename(realPath);
    return [...this.lookups.entries()].some(
      ([name, { file }]) => name.endsWith(fileName) || file?.realPath === realPath,
    );
  }

  /** Given a `max`, lru-cache allocates room for all of it at once, which would be most of the cost of an engine. */
  private store(key: string, entry: Entry<Compiled>): void {
    this.entries.set(key, entry);
    if (this.entries.size > this.settings.cache.max) this.entries.pop();
  }

  private lookUp(name: string): Lookup {
    let lookup = this.lookups.get(name);
    if (lookup?.round === this.round) return lookup;
    const file = findFile(this.settings.roots, name);
    lookup = { round: this.round, file, key: file ? `\0${file.name}` : '' };
    this.lookups.set(name, lookup);
    return lookup;
  }

  private entryFor(name: string): Entry<Compiled> | undefined {
    const { file, key } = this.lookUp(name);
    if (!file) return undefined;
    const { round } = this;
    const { counts } = this.settings;
    const cached = this.entries.get(key);
    if (cached?.file && (cached.round === round || (cached.trustsStats && isSameVersion(cached.file, file)))) {
      counts.hits++;
      cached.round = round;
      return cached;
    }
    const source = this.read(file);
    if (!source) return undefined;
    const unchanged = cached?.file !== undefined && cached.source.text === source.text;
    counts[unchanged ? 'hits' : 'misses']++;
    const trustsStats = Date.now() - file.stats.ctimeMs > CLOCK_STEP;
    const entry = { ...(unchanged ? cached : { source, compiled: undefined }), file, round, trustsStats };
    this.store(key, entry);
    return entry;
  }

  /** Undefined if the file has gone since it was found. */
  private read({ name, realPath, stats }: FoundFile): Source | undefined {
    const { sourceSize, charset } = this.settings;
    const start = { source: { name, text: '' }, offset: 0 };
    if (stats.size > sourceSize) throw limitFault(`the file has ${stats.size} bytes`, 'sourceSize', sourceSize, start);
    let bytes: Buffer;
    try {
      bytes = readFileSync(realPath);
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw new Fault('render', `cannot read the file: ${messageOf(cause)}`, start, cause);
    }
    return decodeTemplate(name, bytes, charset);
  }
}

function isSameVersion({ realPath, stats }: FoundFile, other: FoundFile): boolean {
  const { mtimeMs, ctimeMs, size, ino } = other.stats;
  return (
    realPath === other.realPath &&
    stats.mtimeMs === mtimeMs &&
    stats.ctimeMs === ctimeMs &&
    stats.size === size &&
    stats.ino === ino
  );
}

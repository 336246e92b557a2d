import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { Fault, limitFault, messageOf, type Source, type Warn } from '../errors';
import { type CacheLimits, CachePressure } from './cache-pressure';
import { decodeTemplate } from './decode';
import { findFile, type FoundFile, normalizeName, pathWithin } from './paths';
import { ReadAhead } from './read-ahead';
import { goneFault, type Release } from './release';

export interface LoaderSettings<Compiled> {
  readonly roots: readonly string[];
  readonly charset: string;
  readonly sourceSize: number;
  readonly cache: CacheLimits;
  /** What a running engine serves. An analysis has none: it follows the disk, and may well read more than is cached. */
  readonly release: Release | undefined;
  /** Whether a render may start after a deploy without a look at the disk, and so needs the old templates in memory. */
  readonly skipsChecks: boolean;
  readonly warn: Warn;
  /** Shared by an engine's loaders, so that the counts outlive a change of settings. */
  readonly counts: { hits: number; misses: number };
  compile(source: Source): Compiled;
}

/** One version of a file. */
export interface Version<Compiled> {
  readonly source: Source;
  compiled: Compiled | undefined;
}

interface Entry<Compiled> extends Version<Compiled> {
  /** Undefined for text that is not a file. */
  file: FoundFile | undefined;
  /** Whether unchanged stats prove that the text is unchanged. If not, the file is read again to compare. */
  trustsStats: boolean;
}

/** File systems keep time in steps of up to 2 s, so a file this fresh can change again and keep its mtime. */
const CLOCK_STEP = 2500;
/** Names may come from requests, so their record is bounded: to about this many bytes, or 5,000 names. */
const MAX_REQUESTED_SIZE = 1_000_000;
const BYTES_PER_REQUESTED = 200;
/** A part of a name keeps the whole name in memory, so longer ones are not recorded. */
const MAX_NAME_LENGTH = 1000;

/** Finds, reads and compiles files. Each load checks the disk, and reuses the cached version if it is unchanged. */
export class Loader<Compiled> {
  private readonly entries: LRUCache<string, Entry<Compiled>>;
  private readonly pressure: CachePressure | undefined;
  /** Only a release behind a link is read ahead, so that other applications read no file before a page needs it. */
  private readAhead: ReadAhead | undefined = undefined;
  /** Each part of a name that was asked for, and the name of the file that a link led to. */
  private readonly requested = new LRUCache<string, true>({
    maxSize: MAX_REQUESTED_SIZE,
    sizeCalculation: (_, name) => BYTES_PER_REQUESTED + name.length,
  });

  constructor(private readonly settings: LoaderSettings<Compiled>) {
    this.pressure = settings.release && new CachePressure(settings.cache, settings.warn);
    this.entries = new LRUCache({
      maxSize: settings.cache.maxSize,
      dispose: ({ source }, _, reason) => reason === 'evict' && this.pressure?.noteEviction(source),
      sizeCalculation: ({ source }) => source.text.length || 1,
    });
  }

  get size(): number {
    return this.entries.size;
  }

  exists(name: string): boolean {
    const isOnDisk = this.find(name) !== undefined;
    return this.settings.release?.isCurrent() === false ? this.load(name) !== undefined : isOnDisk;
  }

  load(name: string): Version<Compiled> | undefined {
    const file = this.find(name);
    const cached = this.cachedFile(name);
    if (file && cached?.file && cached.trustsStats && isSameVersion(cached.file, file)) return cached;
    const source = file && this.read(file);
    // After a deploy, the old release may be half deleted, or its path may lead to the new one. So the cache comes first.
    const { release, skipsChecks } = this.settings;
    if (release?.hasLinks) this.readAhead ??= new ReadAhead(release, skipsChecks);
    if (release && !release.isCurrent() && (cached || !source || !this.isOfRelease(file, release))) {
      return cached ?? this.loadReadAhead(name, release);
    }
    if (!file || !source) return undefined;
    const trustsStats = Date.now() - file.stats.ctimeMs > CLOCK_STEP;
    if (cached?.source.text === source.text) return Object.assign(cached, { file, trustsStats });
    return this.store(keyOf(name), { source, compiled: undefined, file, trustsStats });
  }

  /**
   * Caches a template that is not a file, such as one from the application's `loader`. The key is its text, so when
   * two tenants each have their own `page.vm`, both stay cached.
   */
  loadText({ name, text }: Source): Version<Compiled> {
    const { sourceSize } = this.settings;
    const isOther = (entry: Entry<Compiled> | undefined): boolean =>
      entry !== undefined && (entry.file !== undefined || entry.source.name !== name || entry.source.text !== text);
    // The name joins the key only if the text alone is taken, since looking up a joined string copies all of it.
    const key = isOther(this.entries.peek(text)) ? `${name}\0${text}` : text;
    const cached = this.entries.get(key);
    if (cached && !isOther(cached)) return cached;
    if (text.length > sourceSize) throw limitFault(`the source of ${name} is too long`, 'sourceSize', sourceSize);
    return this.store(key, { source: { name, text }, compiled: undefined, file: undefined, trustsStats: false });
  }

  compiled(version: Version<Compiled>): Compiled {
    return (version.compiled ??= this.settings.compile(version.source));
  }

  /** Makes the next use of a file read it again. It is compiled again only if its text has changed. */
  invalidate(realPath: string, deleted: boolean): void {
    // An entry that has another name, through a link, is left to the comparison of its stats.
    for (const name of this.settings.release?.realRoots.flatMap((root) => pathWithin(root, realPath) ?? []) ?? []) {
      const entry = this.entries.peek(keyOf(name));
      if (entry?.file?.realPath !== realPath) continue;
      entry.trustsStats = false;
      if (!deleted) continue;
      this.entries.delete(keyOf(name));
      this.pressure?.noteDeletion(entry.source.name);
    }
  }

  /** Drops the templates that are no files. An editor makes one at each keystroke, which would crowd the files out. */
  forgetTexts(): void {
    for (const [key, { file }] of [...this.entries.entries()]) if (!file) this.entries.delete(key);
  }

  /** Whether a render has asked for a file or a folder of this name, anywhere, or has come to it through a link. */
  hasAskedFor(realPath: string): boolean {
    return this.requested.has(basename(realPath));
  }

  /** A file under a later root may have been found only because the deploy has deleted the one that was hiding it. */
  private isOfRelease({ name, realPath }: FoundFile, release: Release): boolean {
    const expected = this.readAhead?.get(name)?.file.realPath;
    const isUnderFirstRoot = release.locate(join(release.realRoots[0] ?? '', name)) === realPath;
    return (!this.readAhead || isUnderFirstRoot || realPath === expected) && !release.isGone();
  }

  private loadReadAhead(name: string, release: Release): Version<Compiled> | undefined {
    if (this.readAhead ? this.readAhead.lacks(name) : !release.isGone()) return undefined;
    const { file, bytes } = this.readAhead?.get(name) ?? {};
    const source = file && bytes && this.read(file, bytes);
    if (!source) throw goneFault(name);
    return this.store(keyOf(name), { source, compiled: undefined, file, trustsStats: false });
  }

  private cachedFile(name: string): Entry<Compiled> | undefined {
    const entry = this.entries.get(keyOf(name));
    return entry?.file && entry;
  }

  /** Limits the count by hand: lru-cache's `max` allocates every slot at once, which makes an engine slow to create. */
  private store(key: string, entry: Entry<Compiled>): Entry<Compiled> {
    this.settings.counts.misses++;
    this.pressure?.noteMiss(entry.source, entry.file !== undefined);
    this.entries.set(key, entry);
    // An entry that is larger than the whole cache is not stored.
    if (!this.entries.has(key)) this.pressure?.noteEviction(entry.source);
    if (this.entries.size > this.settings.cache.max) this.entries.pop();
    return entry;
  }

  private find(name: string): FoundFile | undefined {
    const { release, roots } = this.settings;
    const file = release ? release.find(name) : findFile(roots, name);
    if (name.length <= MAX_NAME_LENGTH) for (const part of name.split(/[\\/]/)) this.requested.set(part, true);
    if (file) this.requested.set(basename(file.realPath), true);
    return file;
  }

  /** Undefined if the file has gone since it was found. */
  private read({ name, realPath, stats }: FoundFile, bytes?: Buffer): Source | undefined {
    const { sourceSize, charset } = this.settings;
    const start = { source: { name, text: '' }, offset: 0 };
    if (stats.size > sourceSize) throw limitFault(`the file has ${stats.size} bytes`, 'sourceSize', sourceSize, start);
    try {
      bytes ??= readFileSync(realPath);
    } catch (cause) {
      if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw new Fault('render', `cannot read the file: ${messageOf(cause)}`, start, cause);
    }
    return decodeTemplate(name, bytes, charset);
  }
}

const keyOf = (name: string): string => `\0${normalizeName(name) ?? ''}`;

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

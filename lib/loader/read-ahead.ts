/**
 * What was under the roots while a release was current. After a deploy the disk no longer tells: the release may be
 * deleted at any moment, one file after another. Starting the render again would run the application's helpers twice.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { setTimeout } from 'node:timers';
import { type FoundFile, isFolder, normalizeName, pathWithinAny, unlessAbsent } from './paths';
import type { Release } from './release';

export interface KnownFile {
  readonly file: FoundFile;
  readonly bytes: Buffer | undefined;
}

/** So many names are looked at before the event loop gets its turn. */
const SLICE = 100;
const MAX_NAMES = 5000;
const MAX_BYTES = 8_000_000;
/** A root may also hold a site's images and scripts, which templates seldom include. */
const TEMPLATE = /\.(?:vm|vtl|html?|txt)$/;
const SKIPPED = /^(?:\.|node_modules$)/;

export class ReadAhead {
  private readonly files = new Map<string, KnownFile>();
  /** The entries of each folder in any root. They are in lower case, because some file systems ignore case. */
  private readonly folders = new Map<string, ReadonlySet<string>>();
  private readonly queue = ['.'];
  private namesLeft = MAX_NAMES;
  private bytesLeft: number;

  constructor(
    private readonly release: Release,
    keepsBytes: boolean,
  ) {
    this.bytesLeft = keepsBytes ? MAX_BYTES : 0;
    this.work();
  }

  get(name: string): KnownFile | undefined {
    return this.files.get(normalizeName(name) ?? '');
  }

  /** Whether it is certain that no root had a file of this name. */
  lacks(given: string): boolean {
    const name = normalizeName(given);
    if (name === undefined) return true;
    if (this.folders.has(name)) return true;
    let folder = '.';
    for (const part of name.split('/')) {
      if (this.folders.get(folder)?.has(part.toLowerCase()) === false) return true;
      folder = posix.join(folder, part);
    }
    return false;
  }

  private work(): void {
    for (let left = SLICE; left > 0 && this.queue.length > 0 && !this.release.isSuperseded; left--) {
      try {
        this.visit(this.queue.shift() ?? '.');
      } catch {
        // A file that cannot be read stays unknown. The render that needs the file reports the error.
      }
    }
    if (this.queue.length > 0 && !this.release.isSuperseded) setTimeout(() => this.work()).unref();
  }

  /** What was read counts only if the release is still current afterwards. */
  private visit(name: string): void {
    const { release } = this;
    const file = release.find(name);
    if (file) {
      const isKept = TEMPLATE.test(name) && file.stats.size < this.bytesLeft;
      const bytes = isKept ? readFileSync(file.realPath) : undefined;
      this.bytesLeft -= bytes?.length ?? 0;
      if (release.isCurrent()) this.files.set(name, { file, bytes });
      return;
    }
    const entries = new Set(release.realRoots.flatMap((root) => this.entriesOf(join(root, name))));
    if (!release.isCurrent()) return;
    this.folders.set(name, new Set([...entries].map((entry) => entry.toLowerCase())));
    for (const entry of entries) {
      if (!SKIPPED.test(entry) && this.namesLeft-- > 0) this.queue.push(posix.join(name, entry));
    }
  }

  private entriesOf(path: string): string[] {
    const folder = this.release.locate(path);
    const isUnderRoots = isFolder(folder) && pathWithinAny(this.release.realRoots, join(folder, 'any'));
    return (isUnderRoots && unlessAbsent(folder, () => readdirSync(folder))) || [];
  }
}

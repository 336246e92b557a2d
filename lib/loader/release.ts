/**
 * The folders that the roots led to at one moment. A deploy points a link elsewhere, or puts another folder in a root's
 * place, and a render that has begun must not follow it.
 */
import { readlinkSync, statSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { Fault } from '../errors';
import type { PinnedFolders } from '../runtime/ambient';
import {
  findUnder,
  type FoundFile,
  isFolder,
  linkStatsIfPresent,
  pathWithinAny,
  realRootOf,
  unlessAbsent,
} from './paths';

interface Pin {
  readonly target: string;
  /** Tells the folder from one that has taken its name. Undefined for a root that does not exist. */
  readonly identity: string | undefined;
}

/** The system gives up on a circle of links after about so many too. */
const MAX_LINKS = 40;
/** Each check looks at every pin, so a tree with a link for each of a thousand tenants must not have them all pinned. */
const MAX_PINS = 32;

export class Release implements PinnedFolders {
  readonly realRoots: readonly string[];
  /** Whether a look at the disk has shown that there has been a deploy since. */
  isSuperseded = false;
  /** The roots, and each link to a folder that a path has led through. */
  private readonly pins = new Map<string, Pin>();

  constructor(roots: readonly string[]) {
    this.realRoots = roots.flatMap((root) => {
      const realRoot = realRootOf(this.locate(root));
      this.pin(root, realRoot ?? root);
      return realRoot ?? [];
    });
  }

  /** Whether a root, or a folder that a name has led through, is reached by a link that a deploy could swap. */
  get hasLinks(): boolean {
    for (const [path, { target }] of this.pins) if (path !== target) return true;
    return false;
  }

  find(name: string): FoundFile | undefined {
    // Most names pass no link, which the system tells faster than a look at each part of the name does.
    if (![...this.pins.keys()].some((path) => pathWithinAny(this.realRoots, path))) {
      let plainPath = '';
      const file = findUnder(this.realRoots, name, (root, path) => (plainPath = join(root, path)));
      if (!file || file.realPath === plainPath) return file;
    }
    return findUnder(this.realRoots, name, (root, path) => this.follow(root, path));
  }

  locate(path: string): string {
    return this.follow('', path);
  }

  isCurrent(): boolean {
    this.isSuperseded ||= [...this.pins].some(
      ([path, { target, identity }]) =>
        identityOf(path) !== identity || (target !== path && identityOf(target) !== identity),
    );
    return !this.isSuperseded;
  }

  /** Asks the disk whether a deploy has deleted or renamed the folders. Then no file that is read from them counts. */
  isGone(): boolean {
    const hasGone = ({ target, identity }: Pin): boolean => identity !== undefined && identityOf(target) !== identity;
    return !this.isCurrent() && [...this.pins.values()].some(hasGone);
  }

  /** Resolves `path` from the real folder `start` as the system would, but each link to a folder only once. */
  private follow(start: string, path: string, links = { left: MAX_LINKS }): string {
    const { root } = parse(path);
    const segments = path.slice(root.length).split(sep === '/' ? sep : /[\\/]/);
    let reached = root || start;
    for (const [index, segment] of segments.entries()) {
      const next = join(reached, segment);
      const pinned = this.pins.get(next)?.target;
      const stats = pinned === undefined ? linkStatsIfPresent(next) : undefined;
      if (pinned === undefined && !stats) return [next, ...segments.slice(index + 1)].join(sep);
      const written = stats?.isSymbolicLink() && links.left-- > 0 && unlessAbsent(next, () => readlinkSync(next));
      reached = written ? this.follow(reached, written, links) : (pinned ?? next);
      if (written && this.pins.size < MAX_PINS && isFolder(reached)) this.pin(next, reached);
    }
    return reached;
  }

  private pin(path: string, target: string): void {
    this.pins.set(path, { target, identity: identityOf(target) });
  }
}

/** For a file that a render needs, which was not read while its release was there. */
export function goneFault(name: string): Fault {
  const cause = 'a deploy has removed the release that this render began with';
  const remedy = 'deploy by a link, and keep the previous release until its renders have ended';
  return new Fault('render', `cannot read ${JSON.stringify(name.slice(0, 200))}: ${cause}; ${remedy}`);
}

function identityOf(path: string): string | undefined {
  const stats = unlessAbsent(path, () => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return stats && `${stats.dev}:${stats.ino}`;
}

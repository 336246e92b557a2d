/**
 * Finds the file that a URL means. Pages link to their assets relatively, under a context path or through a variable,
 * so only the end of a URL can be trusted: `/shop/css/a.css` is the file whose path ends most like it.
 */
import { basename, dirname, join, posix } from 'node:path';
import { groupBy } from '../../lib/analysis/collections';
import { findFile, type FoundFile, isFile, nameUnder, normalizeName, realPathIfPresent } from '../../lib/loader/paths';
import { commonLength, nearestFirst, slashed } from '../project/paths';
import { listFiles } from '../project/repository';
import { isAsset, isOpen, PRIVATE_PATH, type StaticFolders } from '../project/static-folders';

export interface Asset extends FoundFile {
  /** Whether nothing but its own name matches the URL, so that it may be another file than the page means. */
  readonly isGuess: boolean;
}

/** Milliseconds for which a listing of the folders is good. One page asks for many files at once. */
const LISTING_LIFE = 2000;

export class Assets {
  private listing: { readonly madeAt: number; readonly byName: ReadonlyMap<string, string[]> } | undefined;
  readonly folders: readonly string[];

  /** `named` folders serve any file under its exact name, and `found` ones only assets. */
  constructor(
    private readonly named: readonly string[],
    private readonly found: StaticFolders,
  ) {
    this.folders = [...named, ...found.folders];
  }

  /** Of several files that match equally well, the one nearest to the file `origin` wins. */
  find(url: string, origin: string): Asset | undefined {
    const name = normalizeName(url.replace(/;[^/]*/g, ''));
    if (name === undefined) return undefined;
    // A page in WEB-INF passes that folder on to its relative links, so the rest of such a URL may still match.
    const exact = PRIVATE_PATH.test(name) ? undefined : findFile(this.named, normalizeName(url) ?? name);
    if (exact) return { ...exact, isGuess: false };
    if (!isAsset(name)) return undefined;
    // A build often makes the minified file, and the repository has only its source.
    return this.match(name, origin) ?? this.match(name.replace(/[.-]min(?=\.\w+$)/, ''), origin);
  }

  /** The file whose path has the most steps in common with the end of `name`. */
  private match(name: string, origin: string): Asset | undefined {
    const steps = name.split('/');
    const endings = steps.map((_, dropped) => steps.slice(dropped).join('/'));
    // The listing leaves out node_modules, which some applications serve.
    const direct = this.folders.flatMap((folder) => endings.map((ending) => join(folder, ending))).filter(isFile);
    const candidates = new Set([...direct, ...(this.filesByName().get(posix.basename(name)) ?? [])]);
    const sharedBy = (path: string): number => commonLength(slashed(path).split('/').reverse(), steps.toReversed());
    for (const path of nearestFirst(candidates, origin).sort((a, b) => sharedBy(b) - sharedBy(a))) {
      const file = this.open(path);
      if (file) return { ...file, isGuess: steps.length > 1 && sharedBy(path) === 1 && !direct.includes(path) };
    }
    return undefined;
  }

  /** A symbolic link may lead neither out of its folder, nor to a private file or a file that is no asset. */
  private open(path: string): FoundFile | undefined {
    const folder = this.found.files.includes(path) ? dirname(path) : this.folders.find((one) => isOpen(one, path));
    if (folder === undefined) return undefined;
    const file = findFile([folder], nameUnder([folder], path) ?? '');
    const realFolder = realPathIfPresent(folder) ?? folder;
    return file && isAsset(file.realPath) && isOpen(realFolder, file.realPath) ? file : undefined;
  }

  private filesByName(): ReadonlyMap<string, string[]> {
    if (!this.listing || Date.now() > this.listing.madeAt + LISTING_LIFE) {
      const files = [...this.folders.flatMap(listFiles), ...this.found.files].filter(isAsset);
      this.listing = { madeAt: Date.now(), byName: groupBy(files, (file) => basename(file)) };
    }
    return this.listing.byName;
  }
}

/** The templates under a snapshot's roots, and which file a name means. */
import { join, posix } from 'node:path';
import type { Snapshot } from '../engine/snapshot';
import { lazy } from '../lazy';
import { entriesIfPresent, findFile, normalizeName } from '../loader/paths';
import { nearestName } from '../spelling';
import { groupBy, remembering, unique } from './collections';

export class TemplateFiles {
  readonly names = lazy(() => unique(this.list()));
  private readonly byBaseName = lazy(() => groupBy(this.names(), (name) => posix.basename(name)));

  /** `list` gives the names of all templates. It is called only if a check needs more than the template at hand. */
  constructor(
    readonly snapshot: Snapshot,
    private readonly list: () => readonly string[],
  ) {}

  /** The path of a template, which is unique even under nested roots. For a template not on disk, it is the name. */
  readonly pathOf = remembering((name: string): string => {
    const root = this.snapshot.cache.settings.roots.find((root) => findFile([root], name));
    return root === undefined ? name : join(root, normalizeName(name) ?? name);
  });

  /** The existing template that `caller` probably means by `written`, a name that does not exist. */
  nearestTo(written: string, caller: string): string | undefined {
    const beside = normalizeName(`${posix.dirname(caller)}/${written}`);
    const name = /^\.\.?[\\/]/.test(written) ? beside : normalizeName(written);
    if (name === undefined) return undefined;
    const namesakes = this.byBaseName().get(posix.basename(name)) ?? [];
    return [
      namesakes.find((other) => other === beside),
      this.nearestIn(posix.dirname(name))(posix.basename(name)),
      namesakes.length === 1 ? namesakes[0] : nearestName(name, namesakes),
    ].find((near) => near !== undefined && near !== caller);
  }

  /** Finds a similar file name in a folder. Extensions are left out, or `a.vm` would pass as a typo for `b.vm`. */
  private readonly nearestIn = remembering((folder: string) => {
    const entries = this.snapshot.cache.settings.roots.flatMap((root) => entriesIfPresent(join(root, folder)));
    const files = entries.flatMap((entry) => (entry.isFile() ? entry.name : []));
    const byStem = groupBy(files, (file) => posix.parse(file).name);
    const byLowerCase = groupBy(files, (file) => file.toLowerCase());
    const byExtension = groupBy(files, (file) => posix.extname(file));
    const stemsWith = remembering((ext: string) => byExtension.get(ext)?.map((file) => posix.parse(file).name) ?? []);
    return remembering((base: string): string | undefined => {
      const { name, ext } = posix.parse(base);
      const stem = name.length > 2 ? nearestName(name, stemsWith(ext)) : undefined;
      const [exact] = byLowerCase.get(base.toLowerCase()) ?? byStem.get(base) ?? [];
      const near = exact ?? (stem === undefined ? nearestName(base, byStem.get(name) ?? []) : stem + ext);
      return near && posix.join(folder, near);
    });
  });
}

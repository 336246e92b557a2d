/** A project's roots, to which more are added at the end so that a library elsewhere gets a name under them. */
import { join } from 'node:path';
import { nameUnder, normalizeName } from '../../lib/loader/paths';
import type { ConfiguredGroup } from './configuration';
import { foldersAround, nearestFirst, rootWith } from './paths';
import { conventionalRoot } from './roots';

export class GrowingRoots {
  readonly list: string[];

  constructor(private readonly group: ConfiguredGroup) {
    this.list = [...group.roots];
  }

  /** The path of the file that the configuration means by this name. */
  find(written: string): string | undefined {
    const root = this.rootOf(written);
    return root && join(root, written);
  }

  /** Gives the name that leads to the file. It is another if the file is hidden, as by a theme's own `weblog.vm`. */
  addName(written: string): string {
    const root = this.rootOf(written);
    if (root === undefined) return written;
    if (!this.list.includes(root)) this.list.push(root);
    return rootWith(this.list, written) === root ? written : this.addPath(join(root, written));
  }

  /** Gives a name that leads to the file. */
  addPath(path: string): string {
    const usual = conventionalRoot(this.group.survey.repository, path);
    for (const root of [...this.list, usual, ...foldersAround(path)]) {
      const name = nameUnder([root], path);
      if (name === undefined) continue;
      const owner = rootWith(this.list, name);
      if (owner === undefined) this.list.push(root);
      if ((owner ?? root) === root) return name;
    }
    return path;
  }

  private rootOf(written: string): string | undefined {
    const { survey, roots, declaredRoots } = this.group;
    const name = normalizeName(written);
    const elsewhere = name ? nearestFirst(survey.repository.rootsWith(name), roots[0]) : [];
    return name && rootWith([...declaredRoots, ...this.list, ...elsewhere], name);
  }
}

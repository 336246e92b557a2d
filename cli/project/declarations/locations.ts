/** From a location as Java's configuration writes it, such as `classpath:/templates/`, to a path in the repository. */
import { dirname, resolve } from 'node:path';
import { nearestFirst, slashed } from '../paths';
import type { Repository } from '../repository';

/** Those of the paths in `known` that the file `from` may mean by `location`. The likeliest comes first. */
export function pathsMeantBy(location: string, from: string, repository: Repository, known: string[]): string[] {
  // What stands for the place of installation, such as `${webapp.root}`, is not known here.
  const path = location.replaceAll('\\', '/').replace(/^(?:classpath\*?:|file:|.*\$\{[^}]*\})/, '');
  const exact = basesOf(location, from, repository).map((base) => resolve(base, `./${path}`));
  // The location may also be in another module, or be the absolute path on someone else's machine.
  const steps = path.split('/').filter((step) => !/^\.*$/.test(step));
  const tails = /^(?:file:|\/|[A-Z]:)/i.test(location) ? steps : steps.slice(0, 1);
  const endings = tails.map((_, dropped) => `/${steps.slice(dropped).join('/')}`);
  const endingIn = (ending: string): string[] => known.filter((one) => slashed(one).endsWith(ending));
  return [
    ...exact.filter((one) => known.includes(one)),
    ...endings.flatMap((one) => nearestFirst(endingIn(one), from)),
  ];
}

/** The folders that the application would read the location from. */
function basesOf(location: string, from: string, repository: Repository): string[] {
  const module = repository.moduleOf(from);
  const classPath = repository.classPathOf(module);
  if (location.startsWith('classpath')) return classPath;
  const beside = /^[\w.]/.test(location) && /velocity[^\\/]*\.properties$/i.test(from) ? [dirname(from)] : [];
  return [...beside, ...nearestFirst(repository.webappsIn(module), from), ...classPath, module, repository.top];
}

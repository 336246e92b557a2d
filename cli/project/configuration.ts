/** Picks, among all that a repository declares, what counts for one group of templates. */
import { basename, dirname } from 'node:path';
import { PROPERTIES_FILE } from '../../lib/config/properties-file';
import type { Declaration } from './declarations/declaration';
import { holderOf, nearestFirst } from './paths';
import type { TemplateGroup } from './roots';

export interface ConfiguredGroup extends TemplateGroup {
  /** The declarations of frameworks. Those that name the group's first root come first. */
  readonly declarations: readonly Declaration[];
  readonly propertiesFile?: string;
  /** Where the application's own engine looks for templates, and so for the names in its configuration. */
  readonly declaredRoots: readonly string[];
  /** Whether the settings are for other roots of the same application, whose layouts then do not apply. */
  readonly isBorrowed?: boolean;
}

export function withConfiguration(group: TemplateGroup): ConfiguredGroup {
  const [root] = group.roots;
  const { repository, declarations: all } = group.survey;
  const namesRoot = ({ roots }: Declaration): boolean => holderOf(roots, root) !== undefined;
  const isNear = ({ file }: Declaration): boolean => repository.areTogether(root, file);
  const withRoots = [...all.frameworks, ...all.propertiesFiles].filter(({ roots }) => roots.length > 0);
  const isBorrowed = !withRoots.some(namesRoot) && withRoots.some(isNear);
  const counts = (one: Declaration): boolean => namesRoot(one) || (isNear(one) && (isBorrowed || !one.roots[0]));
  const declarations = all.frameworks.filter(counts).sort((a, b) => Number(namesRoot(b)) - Number(namesRoot(a)));

  const files = all.propertiesFiles.filter((one) => counts(one) || dirname(one.file) === repository.top);
  const pathOf = ({ file }: Declaration): string => file;
  const named = [...declarations.flatMap((one) => one.propertiesFile), ...files.filter(namesRoot).map(pathOf)];
  const nearest = nearestFirst(files.map(pathOf), root);
  const propertiesFile = named[0] ?? nearest.find((file) => basename(file) === PROPERTIES_FILE) ?? nearest[0];
  const declaredRoots = [...declarations, ...files].flatMap(({ roots }) => roots);
  return { ...group, declarations, propertiesFile, declaredRoots, isBorrowed };
}

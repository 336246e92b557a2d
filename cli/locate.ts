import { basename, dirname, resolve } from 'node:path';
import type { EngineOptions } from '../lib';
import { isFile, pathWithinAny } from '../lib/loader/paths';
import { requireFolder } from './command';
import { engineOptions, type FlagValues } from './flags';
import { describeAtExit, findProject, usable } from './project';

/**
 * The engine options and the template's name, for a command that takes one template. Without `--root`, a file that lies
 * outside the project's roots gets its own folder as the root.
 */
export async function locate(template: string, flags: FlagValues): Promise<{ options: EngineOptions; name: string }> {
  const options = await engineOptions(flags);
  const given = flags.root?.map(requireFolder) ?? (template === '-' && !options.root ? [resolve('.')] : []);
  const path = isFile(template) ? resolve(template) : undefined;
  const isOutside =
    path !== undefined && given.length === 0 && !pathWithinAny(findProject(options, []).options.root, path);
  const project = usable(findProject(options, isOutside ? [dirname(path)] : given, flags.library));
  describeAtExit(project);
  const name = isOutside ? basename(path) : path && pathWithinAny(project.options.root, path);
  return { options: { ...project.options, watch: false }, name: name ?? template };
}

/** Readies a project for the commands that render. A file that was only found never stops them. */
import { openSnapshot, orFault } from '../../lib/analysis/open';
import { Fault } from '../../lib/errors';
import { warnOnce } from '../terminal';
import { withConventions } from './conventions';
import { loadDefaultLayout } from './layouts';
import type { Choices, Options, Project } from './project';
import { librariesOf, withSetting } from './properties';

export function usable(project: Project, choices: Choices): Project {
  const { faults, warnings, isGuessed, search } = project;
  if (faults[0] && !isGuessed) throw faults[0];
  for (const fault of faults) warnOf(fault, 'it is left out');
  for (const fault of warnings) warnOf(fault, 'it is not used');
  const options = withConventions(project);
  if (!isGuessed) return { ...project, options };
  const loading = withoutBrokenLibraries(options, choices.libraries.length);
  const layout = choices.options.layout === undefined ? orFault(() => loadDefaultLayout(loading)) : undefined;
  if (!(layout instanceof Fault)) return { ...project, options: loading };
  warnOf(layout, 'pages are shown without a layout');
  const bare = { ...loading, layout: false as const };
  return { ...project, options: bare, search: search && { ...search, layoutChoice: 'engine' } };
}

const warnOf = ({ message, place }: Fault, outcome: string): void => warnOnce(`${message}; ${outcome}`, place);

/** One broken library would be an error on every page. The last `chosen` ones are the user's, and stay. */
function withoutBrokenLibraries(options: Options, chosen: number): Options {
  const snapshot = openSnapshot(options);
  const names = librariesOf(options);
  const sound = names.filter((name, at) => {
    const loaded = at < names.length - chosen ? orFault(() => snapshot.page(name)) : undefined;
    if (loaded instanceof Fault) warnOf(loaded, 'the library is left out');
    return !(loaded instanceof Fault);
  });
  return sound.length < names.length ? withSetting(options, 'libraries', sound) : options;
}

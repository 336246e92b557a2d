/** Builds the "Using …" line that tells the user which settings a command uses for each project. */
import { openSnapshot } from '../../lib/analysis/open';
import { shownPath } from '../terminal';
import type { Project } from './project';
import { librariesOf } from './properties';

const HOW_TO_OVERRULE =
  'To overrule what was found, give --root, --properties, --library, --dialect, --encoding, --layout, --toolbox, --bundles or --messages.\n';

const shownPaths = (paths: string | readonly string[] = []): string => [paths].flat().map(shownPath).join(', ');

export const wasSearched = ({ search }: Project): boolean => search !== undefined;

export const describe = (projects: readonly Project[]): string =>
  projects.map(describeProject).join('') + (projects.some(wasSearched) ? HOW_TO_OVERRULE : '');

function describeProject({ options, tools, propertiesFile, search }: Project): string {
  const { dialect, charset } = openSnapshot(options).cache.settings;
  // Without a default layout, a project may still have guessed layouts for pages that are only HTML fragments.
  const guessed = search?.layoutChoice === 'guess' && search.layouts.map(({ name }) => name).join(' or ');
  const settings = {
    properties: shownPaths(propertiesFile) || 'none',
    roots: shownPaths(options.root),
    libraries: librariesOf(options).join(', ') || 'none',
    dialect: dialect.name,
    encoding: search && charset !== 'UTF-8' && charset,
    layout: search && (options.layout ?? (guessed && `where a page needs one, ${guessed}`)),
    toolbox: shownPaths(tools.toolbox),
    bundles: shownPaths(tools.bundles),
    messages: tools.messages && `$${tools.messages}`,
    'read from': shownPaths(search?.sources),
  };
  const known = Object.entries(settings).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  return `Using ${known.join('; ')}\n`;
}

/** Prints at exit, so that an error stays the first thing that a command says. */
export function sayAtExit(text: string): void {
  process.once('exit', () => process.stderr.write(text));
}

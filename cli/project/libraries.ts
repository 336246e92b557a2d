/** Finds the macro libraries of a project: those that it declares, and those that its templates cannot do without. */
import { basename, resolve } from 'node:path';
import type { EngineOptions } from '../../lib';
import { groupBy, unique } from '../../lib/analysis/collections';
import { isLibrary } from '../../lib/analysis/roles';
import { DEFAULT_DIALECT, DIALECTS } from '../../lib/config/dialects';
import { Fault } from '../../lib/errors';
import { findFile, isFile } from '../../lib/loader/paths';
import { isSpringLibrary } from '../../lib/runtime/flow/spring';
import type { Configuration } from './configuration';
import { GrowingRoots } from './growing-roots';
import type { Outline } from './outline';
import { nearestFirst, slashed } from './paths';
import { isKeyOf, valuesOf } from './properties';
import { mayBorrow, type TemplateGroup, withRootsFor } from './roots';
import type { Survey } from './survey';

export interface Libraries {
  /** The group's, and those that the libraries need. */
  readonly roots: readonly string[];
  /** Undefined if the properties name just these. */
  readonly names: readonly string[] | undefined;
  readonly warnings: readonly Fault[];
}

/** The `chosen` ones of the user are not among the names, but get their roots. */
export function findLibraries(
  survey: Survey,
  group: TemplateGroup,
  options: EngineOptions,
  { declarations, declaredRoots }: Configuration,
  chosen: readonly string[],
): Libraries {
  const roots = new GrowingRoots(survey, group.roots, declaredRoots);
  const dialect = options.dialect ?? DEFAULT_DIALECT;
  const inFile = valuesOf(options, 'libraries');
  const settings = declarations.flatMap(({ properties }) => properties).filter(([key]) => isKeyOf('libraries', key));
  const inCode = settings.flatMap(([, value]) => value.split(',').map((name) => name.trim()));
  const declared = unique([...inFile, ...inCode]).filter((name) => name !== '' && !isSpringLibrary(name));
  const byDefault = DIALECTS[dialect].defaultLibraries.filter((name) => findFile(group.roots, name)).slice(0, 1);
  const present = declared.length > 0 ? declared.filter((name) => roots.find(name)) : byDefault;
  const presentNames = present.map((name) => roots.addName(name));
  const ofUser = chosen.map((name) => (isFile(name) ? roots.addPath(resolve(name)) : roots.addName(name)));
  const known = [...present, ...ofUser].flatMap((name) => roots.find(name) ?? []);
  const inferred = inferLibraries(survey, group.templates, known);
  const names = [...inferred.map((path) => roots.addPath(path)), ...presentNames];
  const outlines = [...known, ...inferred].flatMap((path) => survey.templates.get(path) ?? []);
  const absent = inCode.filter((name) => declared.includes(name) && !present.includes(name));
  return {
    roots: withRootsFor(survey, roots.list, outlines),
    names: String(names) === String(inFile.length > 0 ? inFile : byDefault) ? undefined : names,
    warnings: absent.map((name) => new Fault('config', `velocimacro.library: cannot find "${name}"`)),
  };
}

/** The paths of the files of nothing but macros that `templates` call, and that `known` do not define. */
function inferLibraries(survey: Survey, templates: readonly Outline[], known: readonly string[]): string[] {
  const libraries = known.flatMap((path) => survey.templates.get(path) ?? []);
  const served = new Set(libraries.flatMap(({ defined }) => defined));
  const parsed = groupBy(unique(templates.flatMap((template) => template.parsed)), (name) => basename(name));
  const isParsed = ({ path }: Outline): boolean =>
    parsed.get(basename(path))?.some((name) => slashed(path).endsWith(`/${name}`)) === true;
  // Text between the macros is never printed, so authors use it as comments. Then only the name tells a library.
  const hasOnlyMacros = ({ path, facts }: Outline): boolean =>
    /macro|library/i.test(basename(path)) || isLibrary(facts);
  const inferred: string[] = [];
  const callers = new Set([...templates, ...libraries]);
  for (const caller of callers) {
    for (const macro of caller.called) {
      if (served.has(macro) || caller.defined.includes(macro)) continue;
      const candidates = survey.definersOf(macro);
      // Pages that parse the definitions themselves need no library, which might overrule their choice among several.
      const mayParseThem = candidates.length > 1 || caller.parsed.length > 0 || isParsed(caller);
      if (mayParseThem && candidates.some(isParsed)) continue;
      const paths = candidates
        .filter((one) => hasOnlyMacros(one) && mayBorrow(survey, caller.path, one.path))
        .map(({ path }) => path);
      const library = survey.templates.get(nearestFirst(paths, caller.path)[0] ?? '');
      if (!library) continue;
      for (const name of library.defined) served.add(name);
      callers.add(library);
      inferred.push(library.path);
    }
  }
  return inferred;
}

/** Finds the macro libraries of a project: those that it declares, and those that its templates cannot do without. */
import { basename, resolve } from 'node:path';
import type { EngineOptions } from '../../lib';
import { remembering, unique } from '../../lib/analysis/collections';
import { isLibrary } from '../../lib/analysis/roles';
import { DEFAULT_DIALECT, DIALECTS } from '../../lib/config/dialects';
import { Fault } from '../../lib/errors';
import { findFile, isFile } from '../../lib/loader/paths';
import { isSpringLibrary } from '../../lib/runtime/flow/spring';
import type { ConfiguredGroup } from './configuration';
import { itemsOf } from './declarations/declaration';
import { GrowingRoots } from './growing-roots';
import type { Outline } from './outline';
import { nearestFirst } from './paths';
import { isKeyOf, valuesOf } from './properties';
import { mayBorrow, type TemplateGroup, withRootsFor } from './roots';

interface Libraries {
  /** The group's roots, and those that the libraries need. */
  readonly roots: readonly string[];
  /** Undefined if the properties already name just these libraries. */
  readonly names: readonly string[] | undefined;
  readonly warnings: readonly Fault[];
}

/** The libraries that the user has `chosen` are not among the names, but get their roots. */
export function findLibraries(group: ConfiguredGroup, options: EngineOptions, chosen: readonly string[]): Libraries {
  const roots = new GrowingRoots(group);
  const inFile = valuesOf(options, 'libraries');
  const settings = group.declarations.flatMap(({ properties }) => properties);
  const inCode = settings.filter(([key]) => isKeyOf('libraries', key)).flatMap(itemsOf);
  const declared = unique([...inFile, ...inCode]).filter((name) => name !== '' && !isSpringLibrary(name));
  const { defaultLibraries } = DIALECTS[options.dialect ?? DEFAULT_DIALECT];
  const byDefault = defaultLibraries.filter((name) => findFile(group.roots, name)).slice(0, 1);
  const present = declared.length > 0 ? declared.filter((name) => roots.find(name)) : byDefault;
  const presentNames = present.map((name) => roots.addName(name));
  const ofUser = chosen.map((name) => (isFile(name) ? roots.addPath(resolve(name)) : roots.addName(name)));
  const known = [...present, ...ofUser].flatMap((name) => group.survey.templates.get(roots.find(name) ?? '') ?? []);
  const inferred = inferLibraries(group, known);
  const names = [...inferred.map(({ path }) => roots.addPath(path)), ...presentNames];
  const absent = inCode.filter((name) => declared.includes(name) && !present.includes(name));
  return {
    roots: withRootsFor(group.survey, roots.list, [...known, ...inferred]),
    names: String(names) === String(inFile.length > 0 ? inFile : byDefault) ? undefined : names,
    warnings: absent.map((name) => new Fault('config', `velocimacro.library: cannot find "${name}"`)),
  };
}

/** Text between the macros is never printed, so authors use it as comments. Then only the name tells a library. */
const hasOnlyMacros = ({ path, facts }: Outline): boolean => /macro|library/i.test(basename(path)) || isLibrary(facts);

/** The files that hold nothing but macros, of which the group calls some that the `known` libraries do not define. */
function inferLibraries({ survey, templates }: TemplateGroup, known: readonly Outline[]): Outline[] {
  const served = new Set(known.flatMap(({ defined }) => defined));
  const parsedFiles = new Set(unique(templates.flatMap(({ parsed }) => parsed)).flatMap(survey.repository.endingIn));
  const isParsed = ({ path }: Outline): boolean => parsedFiles.has(path);
  const definersOf = remembering((macro: string) => {
    const all = survey.definersOf(macro);
    return {
      count: all.length,
      anyParsed: all.some(isParsed),
      paths: all.filter(hasOnlyMacros).map((one) => one.path),
    };
  });
  const inferred: Outline[] = [];
  const callers = new Set([...templates, ...known]);
  for (const caller of callers) {
    for (const macro of caller.called) {
      if (served.has(macro) || caller.defined.includes(macro)) continue;
      const { count, anyParsed, paths } = definersOf(macro);
      // Pages that parse the definitions themselves need no library, which might overrule their choice among several.
      if (anyParsed && (count > 1 || caller.parsed.length > 0 || isParsed(caller))) continue;
      const nearest = nearestFirst(paths, caller.path).find((path) => mayBorrow(survey, caller.path, path));
      const library = survey.templates.get(nearest ?? '');
      if (!library) continue;
      for (const name of library.defined) served.add(name);
      callers.add(library);
      inferred.push(library);
    }
  }
  return inferred;
}

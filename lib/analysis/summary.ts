/** What one template has to do with the others: the macros that it defines and calls, and the files that it parses. */
import type { Source } from '../errors';
import { nodesOfKind } from '../syntax/walk';
import type { ParsedTemplate } from './checks/check';
import { printsNothing } from './roles';
import type { TemplateFiles } from './template-files';

export interface Definition {
  readonly macro: string;
  /** The name and the path of its file. */
  readonly name: string;
  readonly path: string;
  /** Infinite if the file has an error, so that they cannot be counted. */
  readonly parameterCount: number;
}

export interface Summary {
  readonly name: string;
  readonly path: string;
  readonly definitions: readonly Definition[];
  /** The names of the files that it parses. */
  readonly parsed: readonly string[];
  /** The names of the macros that it calls. */
  readonly called: ReadonlySet<string>;
  /** True if it has `#parse($name)` or `#evaluate`. */
  readonly mayParseAnyFile?: boolean;
  /** True if it has `#parse($body)` outside its macros, so that any page may run inside it. */
  readonly isFrame?: boolean;
  readonly isBroken?: boolean;
  readonly isLayout?: boolean;
  /** True if it prints nothing, and so is no page. */
  readonly hasOnlyMacros?: boolean;
}

const MACRO_NAME = /(?<=#\{?macro\}?\s{0,9}\(\s{0,9})\w+/g;
const PARSED_NAME = /(?<=#\{?parse\}?\s{0,9}\(\s{0,9}["'])[^"'$\n]+(?=["'])/g;
const LAYOUT_VARIABLE = /^screen_(?:content|placeholder)$/;

/** For text that cannot be parsed, or has not been. */
export function macroNamesIn(text: string): string[] {
  return text.match(MACRO_NAME) ?? [];
}

export function summarize({ source, syntax }: ParsedTemplate, files: TemplateFiles): Summary {
  const { name } = source;
  const path = files.pathOf(name);
  const parses = nodesOfKind(syntax, 'parse');
  const written = parses.flatMap(({ name }) => (name?.kind === 'string' ? name.text : []));
  const hasComputedName = written.length < parses.length;
  const outsideMacros = syntax.body.filter(({ kind }) => kind !== 'macro');
  const definitions = syntax.macros.map((macro) => ({
    macro: macro.name,
    name,
    path,
    parameterCount: macro.parameters.length,
  }));
  return {
    name,
    path,
    definitions,
    parsed: resolve(written, source, files),
    called: new Set(nodesOfKind(syntax, 'call').map((call) => call.name)),
    mayParseAnyFile: hasComputedName || nodesOfKind(syntax, 'evaluate').length > 0,
    isFrame: hasComputedName && nodesOfKind(outsideMacros, 'parse').some(({ name }) => name?.kind !== 'string'),
    isLayout: nodesOfKind(syntax, 'reference').some((reference) => LAYOUT_VARIABLE.test(reference.name)),
    hasOnlyMacros: printsNothing(syntax.body),
  };
}

/** Goes by the text, so that one error in a file does not cause a warning at every call of its macros. */
export function summarizeBroken(source: Source, files: TemplateFiles): Summary {
  const { name } = source;
  const path = files.pathOf(name);
  const text = source.text.replaceAll('\0', '');
  const definitions = macroNamesIn(text).map((macro) => ({ macro, name, path, parameterCount: Infinity }));
  const parsed = resolve(text.match(PARSED_NAME) ?? [], source, files);
  return { name, path, definitions, parsed, called: new Set(), isBroken: true };
}

/** A misspelt name counts as the right one, since it has a warning of its own. */
function resolve(written: readonly string[], caller: Source, files: TemplateFiles): string[] {
  return written.flatMap((name) => files.snapshot.nameOf(name, caller) ?? files.nearestTo(name, caller.name) ?? []);
}

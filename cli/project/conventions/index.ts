/**
 * Lets templates of other frameworks render, by giving the engine their text in its own terms. No line moves, so errors
 * still point at the right one. The library itself knows none of this.
 */
import { readFileSync } from 'node:fs';
import { openSnapshot, unlessBroken } from '../../../lib/analysis/open';
import { decodeAsJava } from '../../../lib/charsets';
import { decodeTemplate, hasByteOrderMark, isValidIn } from '../../../lib/loader/decode';
import { findFile } from '../../../lib/loader/paths';
import type { TemplateLoader } from '../../../lib/loader/supplied';
import { warnOnce } from '../../terminal';
import { guessCharset } from '../encoding';
import { outlineOf } from '../outline';
import { nameUnder } from '../paths';
import type { Layout, Project } from '../project';
import { withEdits } from './edits';
import { escapeByRealName, framedPage, framesOf, layoutsOf, screenEdits } from './frames';
import { controls, pageAssets, pluginAssets, themeFiles } from './idioms';
import { extendsAsParse, INHERITANCE_DIRECTIVES, usesInheritance } from './inheritance';

/** The project's options, with a loader and directives if any template needs them. */
export function withConventions(project: Project): Project['options'] {
  const { options, search } = project;
  const layouts = layoutsOf(project);
  if (options.loader || !(search || layouts.length > 0)) return options;
  const loader = rewritingLoader(project, layouts);
  const templates = search?.templates.flatMap((path) => nameUnder(options.root, path) ?? []) ?? [];
  const names = [...layouts.map(({ name }) => name), ...templates];
  const isNeeded = framesOf(project).length > 0 || names.some((name) => loader(name) !== undefined);
  const directives = usesInheritance(project) && { directives: { ...options.directives, ...INHERITANCE_DIRECTIVES } };
  return { ...options, ...directives, ...(isNeeded && { loader, escape: escapeByRealName(project) }) };
}

/** It answers only for the templates that it changes. Where the roots were named, these are at most the layouts. */
function rewritingLoader(project: Project, layouts: readonly Layout[]): TemplateLoader {
  const { options, search, survey } = project;
  const inherits = usesInheritance(project);
  const { charset } = openSnapshot(options).cache.settings;
  /** The controls that belong to other projects, by the names that stand for them here. */
  const borrowed = new Map<string, string>();

  function read(name: string, path: string): { text: string; isMended: boolean } {
    const bytes = readFileSync(path);
    const isMended = search !== undefined && !hasByteOrderMark(bytes) && !isValidIn(charset, bytes);
    return { text: isMended ? mended(name, bytes, charset) : decodeTemplate(name, bytes, charset).text, isMended };
  }

  function nameOfControl(control: string): string {
    const name = nameUnder([...options.root.slice(0, 1), survey?.repository.top ?? ''], control) ?? control;
    borrowed.set(name, control);
    return name;
  }

  function rewrite(name: string, path: string, text: string, layout: Layout | undefined): string {
    const known = survey?.templates.get(path);
    const outline = known?.facts.template.source.text === text ? known : outlineOf(path, text);
    const idioms =
      survey && search
        ? [pageAssets, pluginAssets, themeFiles, controls].flatMap((find) => find(outline, survey, nameOfControl))
        : [];
    return withEdits(text, [
      ...(layout ? screenEdits(outline.facts, layout) : []),
      ...(inherits ? extendsAsParse(outline, name) : []),
      ...idioms,
    ]);
  }

  return (name) => {
    const layout = layouts.find((one) => one.name === name);
    const own = layout || search ? findFile(options.root, name) : undefined;
    const path = own?.realPath ?? borrowed.get(name);
    // If the file cannot be read, the engine will meet the same error, and report it.
    const file = path === undefined ? undefined : unlessBroken(() => read(name, path));
    if (path === undefined || !file) return framedPage(project, name);
    const rewritten = rewrite(name, path, file.text, layout);
    return file.isMended || !own || rewritten !== file.text ? rewritten : undefined;
  };
}

/** Java reads such bytes without a word, so applications have them. `check` reports each as an error. */
function mended(name: string, bytes: Buffer, charset: string): string {
  const guess = guessCharset(bytes);
  warnOnce(`${name} is not valid ${charset}, and is read as ${guess} as far as it goes; check shows where`);
  return decodeAsJava(bytes, guess);
}

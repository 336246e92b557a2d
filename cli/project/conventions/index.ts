/** Lets templates of other frameworks render, by rewriting their text for the engine, which knows none of them. */
import { readFileSync } from 'node:fs';
import { openSnapshot, unlessBroken } from '../../../lib/analysis/open';
import { decodeAsJava } from '../../../lib/charsets';
import { decodeTemplate, hasByteOrderMark, isValidIn } from '../../../lib/loader/decode';
import { findFile, nameUnder } from '../../../lib/loader/paths';
import type { TemplateLoader } from '../../../lib/loader/supplied';
import { warnOnce } from '../../terminal';
import { guessCharset } from '../encoding';
import { outlineOf } from '../outline';
import type { Layout, Options, Project } from '../project';
import { withEdits } from './edits';
import { framesOf, layoutsOf, madeUpPage, screenEdits } from './frames';
import { IDIOMS } from './idioms';
import { extendsAsParse, INHERITANCE_DIRECTIVES, usesInheritance } from './inheritance';

/** The project's options, with a loader and directives if any template needs them. */
export function withConventions(project: Project): Options {
  const { options, search } = project;
  const layouts = layoutsOf(project);
  if (options.loader || !(search || layouts.length > 0)) return options;
  const inherits = usesInheritance(project);
  const loader = rewritingLoader(project, layouts, inherits);
  const templates = search?.templates.flatMap((path) => nameUnder(options.root, path) ?? []) ?? [];
  const names = [...layouts.map(({ name }) => name), ...templates];
  const isNeeded = framesOf(project).length > 0 || names.some((name) => loader(name) !== undefined);
  const directives = inherits && { directives: { ...options.directives, ...INHERITANCE_DIRECTIVES } };
  // An `escape` that goes by the page's name must not see the name of a made-up page.
  const given = options.escape;
  const escape = typeof given === 'function' ? (name: string) => given(madeUpPage(project, name)?.page ?? name) : given;
  return { ...options, ...directives, ...(isNeeded && { loader, escape }) };
}

/** The loader answers only for the templates that it changes. Where the roots were named, it changes only layouts. */
function rewritingLoader(project: Project, layouts: readonly Layout[], inherits: boolean): TemplateLoader {
  const { options, search, survey } = project;
  const { charset } = openSnapshot(options).cache.settings;
  /** The controls that belong to other projects, by the names that stand for them here. */
  const borrowed = new Map<string, string>();

  function read(name: string, path: string): { text: string; isMended: boolean } {
    const bytes = readFileSync(path);
    if (!search || hasByteOrderMark(bytes) || isValidIn(charset, bytes))
      return { text: decodeTemplate(name, bytes, charset).text, isMended: false };
    // Java reads invalid bytes without a word, so applications have them. `check` reports each as an error.
    const guess = guessCharset(bytes);
    warnOnce(`${name} is not valid ${charset}, and is read as ${guess} as far as it goes; check shows where`);
    return { text: decodeAsJava(bytes, guess), isMended: true };
  }

  function nameOfControl(control: string): string {
    const name = nameUnder([...options.root.slice(0, 1), survey?.repository.top ?? ''], control) ?? control;
    borrowed.set(name, control);
    return name;
  }

  return (name) => {
    const layout = layouts.find((one) => one.name === name);
    const own = layout || search ? findFile(options.root, name) : undefined;
    const path = own?.realPath ?? borrowed.get(name);
    // If the file cannot be read, the engine will meet the same error, and report it.
    const file = path && unlessBroken(() => read(name, path));
    if (!file) return madeUpPage(project, name)?.text;

    const known = survey?.templates.get(path);
    const outline = known?.facts.template.source.text === file.text ? known : outlineOf(path, file.text);
    const screen = layout ? screenEdits(outline.facts, layout) : [];
    const idioms = survey && search ? IDIOMS.flatMap((editsFor) => editsFor(outline, survey, nameOfControl)) : [];
    const rewritten = withEdits(file.text, [...screen, ...(inherits ? extendsAsParse(outline, name) : []), ...idioms]);
    return file.isMended || !own || rewritten !== file.text ? rewritten : undefined;
  };
}

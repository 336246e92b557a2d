/** Diagnoses stray `#end`s that come from an unknown block directive, and advises declaring that directive. */
import { findBlockDirectives } from '../block-directives';
import { errorOf, hasReliableTree } from '../checks/syntax';
import { groupBy } from '../collections';
import { fileOf, filesOf, isGroup, ofCheck, summarized } from '../finding';
import type { Diagnosis, Inspection } from '../inspection';

const BLOCK = { block: true, render: () => '' };
const REMEDY = 'add it to the option "directives" with block: true, in a file that --config names';

/** A Java application's own block directive leaves a stray `#end` in every template that uses it. */
export function unknownDirective(inspection: Inspection): Diagnosis | undefined {
  const { findings, checker, settings, setup } = inspection;
  if (!ofCheck(findings, 'syntax').some(({ cause }) => cause !== undefined)) return undefined;
  const files = inspection.templates.map(inspection.checkerOf).map(({ checker, name }) => checker.graph.read(name));
  const trees = files.filter(hasReliableTree).map(({ facts }) => facts.template);
  const calls = groupBy(ofCheck(findings, 'undefined-macro'), ({ cause }) => cause);
  // A name that is a likely typo for a macro's name counts as that macro, and not as a directive.
  const isMacro = (name: string): boolean => Boolean(checker.macros.all(name)[0] ?? calls.get(name)?.[0].fix);
  const blocks = [...findBlockDirectives(trees, settings.syntax, isMacro)];
  const checked = new Set(filesOf(findings));
  const summaries = blocks.flatMap(([name, strays]) => {
    const errors = strays.map((one) => checker.withPath(errorOf(one))).filter((one) => checked.has(fileOf(one)));
    if (!isGroup(errors)) return [];
    const isOnlyOne = strays.length === 1 && errors[0].cause === name;
    const message = isOnlyOne
      ? errors[0].message
      : `#${name} is not known as a block, so its #end is left over: ${REMEDY}`;
    // One call and one `#end` that do not look like a block may as well be two mistakes.
    const doubtful = isOnlyOne && !strays[0]?.isLaidOutAsBlock ? calls.get(name) : undefined;
    return [summarized(errors, 'unknown-directive', message), ...(doubtful ?? [])];
  });
  if (summaries.length === 0) return undefined;
  const directives = { ...setup.options.directives, ...Object.fromEntries(blocks.map(([name]) => [name, BLOCK])) };
  return { cured: inspection.with({ options: { ...setup.options, directives } }), findings: () => summaries };
}

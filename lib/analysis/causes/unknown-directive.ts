import { findBlockDirectives } from '../block-directives';
import { errorOf, isReadRightly } from '../checks/syntax';
import { groupBy } from '../collections';
import { fileOf, isGroup, ofCheck, summarized } from '../finding';
import type { Diagnosis, Inspection } from '../inspection';

const BLOCK = { block: true, render: () => '' };
const REMEDY = 'add it to the option "directives" with block: true, in a file that --config names';

/** A Java application's own block directive leaves a stray `#end` in every template that uses it. */
export function unknownDirective(inspection: Inspection): Diagnosis | undefined {
  const { findings, checker, settings, setup } = inspection;
  if (!ofCheck(findings, 'syntax').some(({ cause }) => cause !== undefined)) return undefined;
  const files = inspection.templates.map((path) => inspection.fileAt(path)).filter(isReadRightly);
  const calls = groupBy(ofCheck(findings, 'undefined-macro'), ({ cause }) => cause);
  // A name that is one slip away from a macro's is that macro.
  const isMacro = (name: string): boolean =>
    checker.macros.all(name).length > 0 || calls.get(name)?.[0].fix !== undefined;
  const blocks = findBlockDirectives(
    files.map(({ facts }) => facts.template),
    settings.syntax,
    isMacro,
  );
  const checked = new Set(ofCheck(findings, 'syntax').map(fileOf));
  const summaries = [...blocks].flatMap(([name, strays]) => {
    const errors = strays
      .map((stray) => checker.withPath(errorOf(stray)))
      .filter((error) => checked.has(fileOf(error)));
    if (!isGroup(errors)) return [];
    if (strays.length > 1 || errors[0].cause !== name)
      return summarized(
        errors,
        'unknown-directive',
        `#${name} is not known as a block, so its #end is left over: ${REMEDY}`,
      );
    // One call and one `#end` that do not look like a block may as well be two mistakes.
    return [
      summarized(errors, 'unknown-directive', errors[0].message),
      ...(strays[0]?.isLaidOutAsBlock ? [] : (calls.get(name) ?? [])),
    ];
  });
  if (summaries.length === 0) return undefined;
  const directives = {
    ...setup.options.directives,
    ...Object.fromEntries([...blocks.keys()].map((name) => [name, BLOCK])),
  };
  return { cured: inspection.with({ options: { ...setup.options, directives } }), findings: () => summaries };
}

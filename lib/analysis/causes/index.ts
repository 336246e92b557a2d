/**
 * One wrong setting causes findings in many templates, and hides other findings. This module corrects each such
 * setting on trial and checks again. It reports the setting once, and then only the findings that remain.
 */
import { byPlace, fileOf, type Finding, groupedBy, merged, withoutRepeats } from '../finding';
import type { Diagnosis, Inspection } from '../inspection';
import { mergeByCause } from './merge';
import { unknownDirective } from './unknown-directive';
import { unnamedLibrary } from './unnamed-library';
import { wrongDialect } from './wrong-dialect';
import { wrongEncoding } from './wrong-encoding';
import { wrongRoot } from './wrong-root';

/** The order matters: a template is decoded before it is parsed, and a library's name depends on the roots. */
const CAUSES = [wrongEncoding, wrongDialect, unknownDirective, wrongRoot, unnamedLibrary];

/** Takes one inspection per project. Returns the findings about wrong settings first, then the rest sorted by place. */
export function withCommonCauses(inspections: readonly Inspection[]): Finding[] {
  const results = inspections.map(diagnose);
  // Projects may share a library or a bundle, and then report the same findings in that file.
  const rest = mergeByCause(withoutRepeats(results.flatMap(({ rest }) => rest))).sort(byPlace);
  const causes = results.flatMap((result) => result.causes);
  return [...groupedBy(causes, ({ message }) => message).map((group) => merged(group)), ...rest];
}

function diagnose(inspection: Inspection): { causes: Finding[]; rest: Finding[] } {
  const diagnoses = new Map<unknown, Diagnosis>();
  let current = inspection;
  // A new root or library brings new files, so a cause that did not show at first gets a second chance.
  for (const cause of [...CAUSES, ...CAUSES]) {
    const diagnosis = diagnoses.has(cause) ? undefined : cause(current);
    if (diagnosis) diagnoses.set(cause, diagnosis);
    current = diagnosis?.cured ?? current;
  }
  const idOf = (finding: Finding): string => `${finding.check} ${fileOf(finding)}`;
  const explained = new Set([...diagnoses.values()].flatMap(({ explains = [] }) => explains.map(idOf)));
  return {
    causes: [...diagnoses.values()].flatMap((diagnosis) => diagnosis.findings(current)),
    rest: current.findings.filter((finding) => !explained.has(idOf(finding))),
  };
}

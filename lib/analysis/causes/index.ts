/**
 * A wrong setting causes findings in many templates, and hides others. For each such cause, this tries the cure and
 * checks again, so that a run has one finding for the cause, and then only those that its advice would leave.
 */
import { byPlace, fileOf, type Finding, groupedBy, merged, withoutRepeats } from '../finding';
import type { Diagnosis, Inspection } from '../inspection';
import { mergeByCause } from './merge';
import { unknownDirective } from './unknown-directive';
import { unnamedLibrary } from './unnamed-library';
import { wrongDialect } from './wrong-dialect';
import { wrongEncoding } from './wrong-encoding';
import { wrongRoot } from './wrong-root';

/** A template has to be read before it can be parsed, and a library's name depends on the roots. */
const CAUSES = [wrongEncoding, wrongDialect, unknownDirective, wrongRoot, unnamedLibrary];

/** There is an inspection for each site of a repository. The causes come first, and then the rest by their places. */
export function withCommonCauses(inspections: readonly Inspection[]): Finding[] {
  const results = inspections.map(diagnose);
  // Sites may share a library or a bundle, and then find the same in it.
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

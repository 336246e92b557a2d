/** Diagnoses templates that only the other Velocity dialect accepts, and advises switching or rewriting them. */
import { type DialectName, howToChoose } from '../../config/dialects';
import { withAdviceOnDialect } from '../../engine/compiled-cache';
import { describePlace } from '../../errors';
import { type Finding, isGroup, ofCheck, summarized } from '../finding';
import type { Diagnosis, Inspection } from '../inspection';
import { fromWorkingFolder, listed } from '../wording';

/** The dialect that accepts more templates is right. Templates that need the other dialect must be rewritten. */
export function wrongDialect(inspection: Inspection): Diagnosis | undefined {
  const errors = ofCheck(inspection.findings, 'dialect');
  if (!isGroup(errors)) return undefined;
  const [own, other] = [inspection.settings.dialect.name, inspection.settings.otherSyntax.name];
  const switched = inspection.with({ options: { ...inspection.setup.options, dialect: other } });
  const broken = ofCheck(switched.findings, 'dialect');
  if (broken.length >= errors.length)
    return { cured: inspection, explains: errors, findings: () => toRewrite(errors, other, own) };
  const places = listed(errors.flatMap(({ place }) => (place ? fromWorkingFolder(describePlace(place)) : [])));
  const message = `${errors.length} templates are written for Velocity ${other} (${places}): ${howToChoose(other)}`;
  const summary = errors.length === 1 ? errors[0] : summarized(errors, 'dialect', message);
  return { cured: switched, explains: broken, findings: () => [summary, ...toRewrite(broken, own, other)] };
}

function toRewrite(errors: readonly Finding[], accepting: DialectName, needed: DialectName): Finding[] {
  const advice = `rewrite it, since others need Velocity ${needed}`;
  return errors.map((error) => ({ ...error, message: withAdviceOnDialect(error.reason ?? '', accepting, advice) }));
}

import { howToChoose } from '../../config/dialects';
import { withAdviceOnDialect } from '../../engine/compiled-cache';
import { describePlace } from '../../errors';
import { type Finding, type Group, isGroup, ofCheck, summarized } from '../finding';
import type { Diagnosis, Inspection } from '../inspection';
import { fromWorkingFolder, listed } from '../wording';

/** The dialect that accepts more templates is right. Those that need the other one have to be rewritten. */
export function wrongDialect(inspection: Inspection): Diagnosis | undefined {
  const errors = ofCheck(inspection.findings, 'dialect');
  if (!isGroup(errors)) return undefined;
  const { dialect, otherSyntax } = inspection.settings;
  const switched = inspection.with({ options: { ...inspection.setup.options, dialect: otherSyntax.name } });
  const broken = ofCheck(switched.findings, 'dialect');
  const toRewrite = (group: readonly Finding[], accepting: typeof dialect.name, needed: string): Finding[] =>
    group.map((error) => ({
      ...error,
      message: withAdviceOnDialect(error.reason ?? '', accepting, `rewrite it, since others need Velocity ${needed}`),
    }));
  if (broken.length >= errors.length) {
    return { cured: inspection, explains: errors, findings: () => toRewrite(errors, otherSyntax.name, dialect.name) };
  }
  const message = `${errors.length} templates are written for Velocity ${otherSyntax.name} (${placesOf(errors)}): ${howToChoose(otherSyntax.name)}`;
  const summary = errors.length === 1 ? errors[0] : summarized(errors, 'dialect', message);
  return {
    cured: switched,
    explains: broken,
    findings: () => [summary, ...toRewrite(broken, dialect.name, otherSyntax.name)],
  };
}

function placesOf(group: Group): string {
  return listed(group.flatMap(({ place }) => (place ? fromWorkingFolder(describePlace(place)) : [])));
}

/** Diagnoses templates that cannot be decoded, and advises another encoding setting or converting the files. */
import { isUtf8 } from 'node:buffer';
import { findCharset } from '../../charsets';
import { declaredCharsets, isDamagedUnicode, isValidIn, needsCharset } from '../../loader/decode';
import { unique } from '../collections';
import { fileOf, filesOf, type Finding, type Group, groupedBy, isGroup, ofCheck, summarized } from '../finding';
import type { Diagnosis, Inspection } from '../inspection';
import { counted, flag, fromWorkingFolder, listed } from '../wording';

/** Groups of related charsets, which pages of one site often mix. In each group, the widest charset comes last. */
const FAMILIES = [
  ['gb2312', 'gbk', 'gb18030'],
  ['latin1', 'iso88591', 'cp1252', 'windows1252'],
];

/** The encoding setting applies to all templates, so files in different charsets have to be converted. */
export function wrongEncoding(inspection: Inspection): Diagnosis | undefined {
  const { subject, findings } = inspection;
  const bytesOf = (finding: Finding): Buffer => subject.bytesOf(fileOf(finding));
  const errors = ofCheck(findings, 'encoding').filter((error) => !isDamagedUnicode(bytesOf(error)));
  if (!isGroup(errors)) return undefined;

  // A partial declares no charset, but the page or the layout around it does.
  const paths = [...filesOf(errors), ...inspection.templates];
  const declared = unique(paths.flatMap((path) => declaredCharsets(subject.bytesOf(path))));
  const charsetOf = (error: Finding): string | undefined => likelyCharset(bytesOf(error), declared);
  const groups = groupedBy(errors, (error) => familyOf(charsetOf(error)));
  const failing = new Set(filesOf(ofCheck(findings, 'encoding')));
  const dependent = inspection.templates.find((path) => !failing.has(path) && needsCharset(subject.bytesOf(path)));
  if (dependent !== undefined || groups.length > 1) {
    const why = `${dependent === undefined ? 'other templates are' : `${fromWorkingFolder(dependent)} is`} in another encoding`;
    const toConvert = (group: Group): Finding => {
      const from = widest(group.map(charsetOf));
      const how = `${from === undefined ? '' : ` from ${from}`} to ${inspection.settings.charset}`;
      return describe(group, `${why}, so convert ${group.length === 1 ? 'this file' : 'these files'}${how}`);
    };
    return { cured: inspection, explains: errors, findings: () => groups.map(toConvert) };
  }

  const charset = widest(errors.map(charsetOf));
  if (charset === undefined) {
    const remedy = 'give their encoding with --encoding or input.encoding, or save them as UTF-8';
    const summary = errors.length === 1 ? errors[0] : describe(errors, remedy);
    return { cured: inspection, explains: errors, findings: () => [summary] };
  }
  const evidence = isUtf8(bytesOf(errors[0])) ? 'the text is valid UTF-8' : `the pages declare ${charset}`;
  const remedy = `${evidence}, so use ${flag('encoding', charset)}, or set input.encoding = ${charset} in velocity.properties`;
  return { cured: inspection.with({ charset: findCharset(charset) }), findings: () => [describe(errors, remedy)] };
}

function likelyCharset(bytes: Buffer, declaredElsewhere: readonly string[]): string | undefined {
  if (bytes.includes(0)) return undefined;
  if (isUtf8(bytes)) return 'UTF-8';
  return [...declaredCharsets(bytes), ...declaredElsewhere].find((name) => isValidIn(name, bytes));
}

const familyOf = (charset: string | undefined): unknown =>
  FAMILIES.find((family) => family.includes(simplified(charset))) ?? simplified(charset);

/** Of several charsets of one family, the widest. */
function widest(charsets: readonly (string | undefined)[]): string | undefined {
  const width = (charset: string | undefined): number => FAMILIES.flat().indexOf(simplified(charset));
  return charsets.toSorted((a, b) => width(b) - width(a))[0];
}

const simplified = (charset = ''): string => charset.toLowerCase().replace(/[^a-z\d]/g, '');

function describe(group: Group, remedy: string): Finding {
  const files = listed(filesOf(group).map(fromWorkingFolder));
  const where = group.length === 1 ? '' : `, in ${counted(group.length, 'template')} (${files})`;
  return summarized(group, 'encoding', `${group[0].cause}${where}; ${remedy}`);
}

/**
 * Tells a forgotten variable from a dollar sign that was never meant for Velocity, as in jQuery's `$row.hide()`. Both
 * print as written, and only the finished page shows which it is.
 */
import type { Place } from '../../errors';
import { type FinishedPage, type Occurrence, printedFrom } from './finished-page';

/** Finds `$name`, `${name` and `$!name`, also after a helper has encoded them for a URL. */
export function occurrencesOf(name: string, page: FinishedPage): Occurrence[] {
  return page.find(new RegExp(String.raw`(?:\$|%24)(?:!|%21)?(?:\{|%7B)?${name}(?!\w)`, 'g'));
}

/** `hasNearName` says that the name looks like a typo, which outweighs all but the clearest signs. */
export function isPlainDollar(all: readonly Occurrence[], place: Place, hasNearName: boolean): boolean {
  const isScriptName = all.some(declaresName) || (!hasNearName && all.some(usesAsObject));
  return printedFrom(all, place).every((occurrence) => {
    const { surroundings, from } = occurrence;
    if (surroundings === 'foreign' || declaresName(occurrence)) return true;
    if (isScriptName && (surroundings === 'code' || surroundings === 'string') && !from.startsWith('${')) return true;
    return !hasNearName && isOrdinaryText(occurrence);
  });
}

/** Whether a script gives the name a value, as in `var $row` or `catch ($e)`. */
export function declaresName({
  surroundings,
  before,
  from,
}: Pick<Occurrence, 'surroundings' | 'before' | 'from'>): boolean {
  const isAssigned = /^\$\w+\s*=(?!=)/.test(from);
  const followsKeyword = /\b(?:var|let|const|function)\s+$/.test(before);
  if (surroundings !== 'code') return isAssigned && followsKeyword;
  // `function ($a) {`, `catch ($e) {`, `($a, $b) =>` and `const { $a } =`, but not `if ($a) {`.
  const startsBody = /^\$\w+[\w$,\s]*\)\s*\{/.test(from) && !/\b(?:if|while|switch|for)\s*\([^)]*$/.test(before);
  const isParameter = startsBody || /^\$\w+(?:[\w$,\s]*\))?\s*=>/.test(from);
  const isUnpacked = /\b(?:var|let|const)\s*[{[][\w$,:\s]*$/.test(before);
  return !from.startsWith('${') && (isAssigned || followsKeyword || isParameter || isUnpacked);
}

/** `$row.hide()`, `$j('a')` or `this.$el`. A value from the server would rather stand alone, as in `var n = $count`. */
function usesAsObject({ surroundings, before, from }: Occurrence): boolean {
  const isMember = before.endsWith('.');
  if (surroundings === 'code') return isMember || /^\$\w+\s*[.([]/.test(from);
  // Code in a string, as date pickers take it: `'$picker.$get(1)'`.
  return surroundings === 'string' && (isMember ? /^\$\w+\(/ : /^\$\w+\.\$\w+\(/).test(from);
}

function isOrdinaryText({ surroundings, before, from }: Occurrence): boolean {
  const isShellOrPhp = surroundings === 'sample' && (/^\$\{?[A-Z_]+\b/.test(from) || isCommand(before, from));
  const isKey = /[{,]\s*["']?$/.test(before) && /^\$\w+["']?\s*:/.test(from);
  // AngularJS lists what a controller needs before it: `['$scope', '$http', Controller]`.
  const isInjected = surroundings === 'string' && /^(?:\$\w+["'],\s*["']?)+[A-Za-z]\w*\s*[\]([]/.test(from);
  return isShellOrPhp || isKey || isInjected || isInsideWord(before, from) || isPrice(from);
}

function isCommand(before: string, from: string): boolean {
  const line = (/[^\n>]*$/.exec(before)?.[0] ?? '') + (/^[^\n<]*/.exec(from)?.[0] ?? '');
  return /^\s*(?:\$ |(?:echo|export|cd|sudo|cat|curl|rm)\s)|\$\w+(?:\s*=|->|-&gt;)|;\s*$/.test(line);
}

/** `Outer$Inner` and `Ke$ha`, but not `id="row$index"`. */
function isInsideWord(before: string, from: string): boolean {
  if (!/[a-z\d]$/.test(before) || !/^\$[A-Za-z]/.test(from)) return false;
  return /^\$[A-Z][a-z]/.test(from) || !/<[^<>]*$|\/[^\s<>]*$/.test(before);
}

/** `$AUD 5`, `$XX.XX`, or `in $M`. */
function isPrice(from: string): boolean {
  const unit = /^\$(\w+)/.exec(from)?.[1] ?? '';
  return /^(?:X+|[KMB])$/.test(unit) || Intl.supportedValuesOf('currency').includes(unit);
}

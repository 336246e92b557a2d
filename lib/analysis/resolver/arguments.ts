/** Infers a value's type from the method it is passed to: in `$date.format("yyyy", $born)`, `born` is a date. */
import type { Use } from './shape';
import { literalOf, note, NOTHING, type Value } from './value';

type Rule = (args: readonly Value[]) => void;

function inOrder(...uses: Use[]): Rule {
  return (args) => uses.forEach((use, at) => note(args[at] ?? NOTHING, use));
}

function each(use: Use): Rule {
  return (args) => args.forEach((argument) => note(argument, use));
}

/** For `format(pattern, value)`. If the second argument is absent or a literal, the first argument is the value. */
function formatted(pattern: Use, use: Use): Rule {
  return (args) => (args.length === 1 || literalOf(args[1]) !== undefined ? inOrder(use) : inOrder(pattern, use))(args);
}

function printf([pattern, ...args]: readonly Value[]): void {
  const conversions = String(literalOf(pattern)).match(/%[-+ #,(\d.]*[a-mo-z]/gi) ?? [];
  const useOf = (one: string): Use => (/[dfex]$/.test(one) ? 'number' : /t$/i.test(one) ? 'date' : 'printed');
  inOrder(...conversions.map(useOf))(args);
}

const SORT = /\.sort$/;

/** Matched against the variable and the method, such as `date.format`. The first match counts. */
const RULES: readonly (readonly [RegExp, Rule])[] = [
  [/\.(?:parse(?:Int|Long|Short|Double|Float)|valueOf)$/, inOrder('digits')],
  [/^date(?:tool)?\.to(?:Date|Calendar)$/i, formatted('date-pattern', 'date')],
  [/^date(?:tool)?\.(?:difference|whenIs|get\w+)$/i, each('date')],
  [/(?:date|time)\w*\.format|\.format(?:Date|Time)/i, formatted('date-pattern', 'date')],
  [/^number(?:tool)?\.format$/i, formatted('number-pattern', 'number')],
  [/^math(?:tool)?\.get(?:Total|Average)$/i, inOrder('list')],
  [/^(?:number|math)(?:tool)?\./i, each('number')],
  [/\.to(?:Integer|Number|Double|Long)$|\.plural$/, inOrder('number')],
  [/\.(?:sort|list)$/, inOrder('list')],
  [/\.truncate$/, inOrder('printed', 'number')],
  [/\.(?:format|printf)$/, printf],
];

/** Notes how a call uses its arguments. For a sort, returns the list argument, which stands for the result. */
export function noteArguments(variable: string, method: string, args: readonly Value[]): Value | undefined {
  const call = `${variable}.${method}`;
  if (args.length === 0) return undefined;
  each('printed')(args);
  RULES.find(([pattern]) => pattern.test(call))?.[1](args);
  return SORT.test(call) && /^(?:sort|collection)/i.test(variable) ? args[0] : undefined;
}

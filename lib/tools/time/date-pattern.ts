/** The patterns of java.text.SimpleDateFormat, and the named styles of DateTool. */
export type DateToken = string | { readonly letter: string; readonly count: number };

type Style = NonNullable<Intl.DateTimeFormatOptions['dateStyle']>;

/** The names that VelocityTools 3 added. */
const NAMED_PATTERNS = new Map(
  Object.entries({
    iso: "yyyy-MM-dd'T'HH:mm:ss",
    iso_tz: "yyyy-MM-dd'T'HH:mm:ssXXX",
    iso_date: 'yyyy-MM-dd',
    iso_time: 'HH:mm:ss',
    intl: 'yyyy-MM-dd HH:mm:ss',
    intl_tz: 'yyyy-MM-dd HH:mm:ss z',
    intl_date: 'yyyy-MM-dd',
    intl_time: 'HH:mm:ss',
  }),
);

export function tokenizeDatePattern(given: string): DateToken[] {
  const pattern = NAMED_PATTERNS.get(given) ?? given;
  return [...pattern.matchAll(/''|'((?:[^']|'')*)'|([A-Za-z])\2*|[^]/g)].map(([written, quoted, letter]) => {
    if (written === "'") throw new SyntaxError(`the date pattern "${pattern}" has a ' that is not closed`);
    if (letter === undefined) return (quoted ?? written).replaceAll("''", "'");
    if ('GyYMLwWDdFEuaHkKhmsSzZX'.includes(letter)) return { letter, count: written.length };
    throw new SyntaxError(`the date pattern "${pattern}" has the unknown letter ${letter}; put text in 'quotes'`);
  });
}

export function styleNamed(name: string): Style | undefined {
  const style = name.toLowerCase().replace('default', 'medium');
  return style === 'short' || style === 'medium' || style === 'long' || style === 'full' ? style : undefined;
}

/** For `short`, `long_date`, `full_time` and the like; undefined for a pattern. */
export function styleOptions(format: string): Intl.DateTimeFormatOptions | undefined {
  const style = styleNamed(format.replace(/_(?:date|time)$/, ''));
  if (!style) return undefined;
  return {
    dateStyle: format.endsWith('_time') ? undefined : style,
    timeStyle: format.endsWith('_date') ? undefined : style,
  };
}

/** Newer ICU puts a narrow space before AM and PM, where Java 17 has an ordinary one. */
export function withPlainSpaces(text: string): string {
  return text.replaceAll('\u202f', ' ');
}

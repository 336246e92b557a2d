/** Warnings for a value that was written safely, but probably not as its author meant. They come only in development. */
import { ambient } from '../ambient';
import type { Value } from '../text/pieces';

/** What is printed for a value that cannot be made safe where it stands. */
export const REPLACEMENT = 'invalid';

export function advise(value: Value, adviceOn: (text: string) => string | undefined): void {
  const render = ambient();
  const advice = render.isDevelopment && !value.isProbe ? adviceOn(value.text) : undefined;
  if (advice) render.warn(advice, value.place);
}

const PARAMETER = String.raw`(?:[^\s=&]+&)*[^\s=&]+=`;
/** An `=` at the end is the padding of Base64. */
const STARTS_PARAMETERS = new RegExp(`^&?${PARAMETER}[^=]`);
const ADDS_PARAMETERS = new RegExp(`^&${PARAMETER}`);

/** For a value in a query or fragment. `isAtStart` says that it directly follows a `?`, `&` or `#`. */
export function adviceOnParameter(text: string, isAtStart: boolean): string | undefined {
  if ((isAtStart ? STARTS_PARAMETERS : ADDS_PARAMETERS).test(text))
    return 'this value looks like a whole query, but is encoded as one value; pass a URLSearchParams';
  if (isPercentEncoded(text))
    return 'this value looks percent-encoded already, and is encoded again; pass it decoded, or write $esc.url(…) around it if that is meant';
  return undefined;
}

/** Only text that an encoder could have made counts, and so none of `50% off`, `100%de` and the path `/a%20b`. */
function isPercentEncoded(text: string): boolean {
  if (!/^[\w.~!*'()+%-]+$/.test(text) || !/%(?:[289a-f]|0[9ad]|3[a-f]|[46]0|[57][b-d])/i.test(text)) return false;
  return succeeds(() => decodeURIComponent(text));
}

export const ADVICE_ON_SLASH =
  "this value starts with a slash, which after the template's own would name a host, so it is encoded; leave out one of the two";

export const ADVICE_ON_HOST =
  'this value may not change the host of its URL, and was kept from doing so; if data is to choose it, pass the whole URL as one value';

/** For a value that becomes a string in a script's code. */
export function adviceOnString(text: string): string | undefined {
  // `[2024]` is more likely a label than a list.
  if (!/^\s*[[{](?!\d+\]$)/.test(text) || !succeeds(() => JSON.parse(text))) return undefined;
  return 'this value is JSON text, and arrives as a string; pass the object itself, or write JSON.parse(…) around it';
}

/** The end of a statement, attribute or script, or the start of another statement. */
const ENDS_STATEMENT = /^(?:>|\s*(?:[;}"']|<\/)|\s+(?!in\b|instanceof\b)[\w$]|\s*\n\s*$)/;

/** For a value that becomes a string in a script's code, where the text that follows treats it as code. */
export function adviceOnUse(following: string, startsStatement: boolean): string | undefined {
  const member = /^\.([\w$]+)/.exec(following)?.[1];
  if (/^ *(?:\(|=(?![=>]))/.test(following) || (member !== undefined && !(member in String.prototype)))
    return 'this value is used as a name in a script, but data is only ever a string; look it up in an object of yours, as in actions[$name]()';
  if (startsStatement && ENDS_STATEMENT.test(following))
    return 'this value is a whole handler or statement, but data is only ever a string and does not run; write the code in the template, and pass data as its arguments';
  return undefined;
}

function succeeds(run: () => unknown): boolean {
  try {
    run();
    return true;
  } catch {
    return false;
  }
}

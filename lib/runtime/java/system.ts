/** The system's locale and time zone. Node may report ones that its own `Intl` refuses, so they are checked. */

function isAccepted(locale: string, timeZone?: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat(locale, { timeZone }));
  } catch {
    return false;
  }
}

/** Cached, because asking Intl takes longer than a render, and its answer changes only with `TZ`. */
let known: { readonly tz: string | undefined; readonly locale: string; readonly timeZone: string } | undefined;

export function systemSettings(): { readonly locale: string; readonly timeZone: string } {
  const tz = process.env.TZ;
  if (known && known.tz === tz) return known;
  const { locale, timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  // `de_DE@euro` comes as `de-DE-euro`, and an empty `TZ` means UTC.
  const parts = locale.split(/[-_@.]/);
  const shortenings = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
  known = {
    tz,
    locale: shortenings.find((tag) => isAccepted(tag)) ?? 'en-US',
    timeZone: timeZone && isAccepted('en', timeZone) ? timeZone : 'UTC',
  };
  return known;
}

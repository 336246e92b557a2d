/** Node reports the environment's locale and zone even where its own `Intl` would refuse them. */

function isAccepted(locale: string, timeZone?: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat(locale, { timeZone }));
  } catch {
    return false;
  }
}

/** `de_DE@euro` comes as `de-DE-euro`. */
export function systemLocale(): string {
  const parts = new Intl.DateTimeFormat().resolvedOptions().locale.split(/[-_@.]/);
  const shortenings = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-'));
  return shortenings.find((locale) => isAccepted(locale)) ?? 'en-US';
}

/** An empty `TZ` means UTC. */
export function systemTimeZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return timeZone && isAccepted('en', timeZone) ? timeZone : 'UTC';
}

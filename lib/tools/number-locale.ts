import currencies from 'country-to-currency';

/** How one locale writes numbers. */
export interface NumberLocale {
  readonly tag: string;
  readonly group: string;
  readonly decimal: string;
  readonly minus: string;
  /** Its ten digits. */
  readonly digits: readonly string[];
  readonly currencyCode: string;
  readonly currencySymbol: string;
}

export function numberLocale(tag: string): NumberLocale {
  const currencyCode = currencies[new Intl.Locale(tag).maximize().region ?? ''] ?? 'XXX';
  const plain = new Intl.NumberFormat(tag);
  const money = new Intl.NumberFormat(tag, { style: 'currency', currency: currencyCode });
  const symbol = (format: Intl.NumberFormat, type: string): string =>
    format.formatToParts(-1234567.5).find((part) => part.type === type)?.value ?? '';
  return {
    tag,
    group: symbol(plain, 'group'),
    decimal: symbol(plain, 'decimal'),
    minus: symbol(plain, 'minusSign'),
    digits: Array.from({ length: 10 }, (_, digit) => plain.format(digit)),
    currencyCode,
    currencySymbol: symbol(money, 'currency'),
  };
}

export function localDigits(text: string, { digits }: NumberLocale): string {
  return digits[0] === '0' ? text : text.replace(/\d/g, (digit) => digits[Number(digit)] ?? digit);
}

/** Reads the number that `text` starts with, as Java's NumberFormat does. */
export function parseNumber(
  text: string,
  { group, decimal, minus }: Pick<NumberLocale, 'group' | 'decimal' | 'minus'>,
): number | null {
  const plain = text.replaceAll(group, '').replace(decimal, '.').replace(minus, '-');
  const digits = /^-?(?:\d+(?:\.\d*)?|\.\d+)(?:E-?\d+)?/.exec(plain)?.[0];
  return digits === undefined ? null : Number(digits);
}

import { LRUCache } from 'lru-cache';
import { type Formattable, isNegative } from '../runtime/java/digits';
import { formatDecimal, parseDecimal, parseDecimalPattern, roundedParts, scaled } from './decimal-format';
import { type NumberLocale, numberLocale, parseNumber } from './number-locale';

export interface NumberFormat {
  format(value: Formattable): string;
  parse(text: string): number | null;
}

/** A locale's number formats, by pattern or by the name of a style. */
export class NumberFormats {
  readonly locale: NumberLocale;
  private readonly formats = new LRUCache<string, NumberFormat>({ max: 200, memoMethod: (name) => this.create(name) });

  private static readonly known = new LRUCache<string, NumberFormats>({
    max: 200,
    memoMethod: (tag) => new NumberFormats(tag),
  });

  static of(tag: string): NumberFormats {
    return NumberFormats.known.memo(tag);
  }

  private constructor(tag: string) {
    this.locale = numberLocale(tag);
  }

  get(patternOrStyle: string): NumberFormat {
    return this.formats.memo(patternOrStyle);
  }

  private create(name: string): NumberFormat {
    const { locale } = this;
    switch (name.toLowerCase()) {
      case 'default':
      case 'number':
        return this.styled({});
      case 'integer':
        return this.styled({ maximumFractionDigits: 0 });
      case 'percent':
        return this.styled({ style: 'percent' });
      case 'currency':
        return this.styled({ style: 'currency', currency: locale.currencyCode });
      default: {
        const pattern = parseDecimalPattern(name, locale);
        return {
          format: (value) => formatDecimal(value, pattern, locale),
          parse: (text) => parseDecimal(text, pattern, locale),
        };
      }
    }
  }

  /** Intl formats the number, but it is rounded beforehand, since Java rounds half to even and Intl does not. */
  private styled(options: Intl.NumberFormatOptions): NumberFormat {
    const { locale } = this;
    const intl = new Intl.NumberFormat(locale.tag, { ...options, useGrouping: 'always' });
    const places = intl.resolvedOptions().maximumFractionDigits ?? 0;
    const scale = options.style === 'percent' ? 2 : 0;
    return {
      format(value) {
        if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value)))
          return intl.format(value);
        const [whole, fraction] = roundedParts(scaled(value, scale), places);
        return intl.format(
          `${isNegative(value) ? '-' : ''}0${whole}.${fraction}0e-${scale}` as Intl.StringNumericLiteral,
        );
      },
      parse(text) {
        const value = parseNumber(
          options.style === 'currency' ? text.replace(locale.currencySymbol, '').trim() : text,
          locale,
        );
        return value === null ? null : options.maximumFractionDigits === 0 ? Math.trunc(value) : value / 10 ** scale;
      },
    };
  }
}

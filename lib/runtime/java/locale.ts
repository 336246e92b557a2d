/** java.util.Locale */
import { isText } from '../text/markup';
import { kindOf, RuntimeObject } from '../values/kinds';
import { ANY_LOCALE, toLanguageTag } from './locale-name';
import { callOverload, type Methods, overloadsOn, type Parameter, string } from './overloads';
import { systemSettings } from './system';

export class JavaLocale extends RuntimeObject {
  readonly #writtenTag: string;
  readonly #locale: Intl.Locale;

  /** Such as `de-DE` or Java's `de_DE`. */
  constructor(name: string) {
    super();
    this.#writtenTag = name === ANY_LOCALE ? systemSettings().locale : toLanguageTag(name);
    try {
      this.#locale = new Intl.Locale(this.#writtenTag);
    } catch {
      throw new RangeError(`"${this.#writtenTag}" is not a locale`);
    }
  }

  /** The tag before Intl has renamed any of its parts, which is the one that a bundle's files are named after. */
  writtenTag(): string {
    return this.#writtenTag;
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    return callOverload(methods, this.#locale, name, args);
  }

  override methodNames(): string[] {
    return Object.keys(methods);
  }

  toLanguageTag(): string {
    return this.#locale.toString();
  }

  contents(): string {
    return this.toLanguageTag().replaceAll('-', '_');
  }
}

const isLocale = (value: unknown): boolean =>
  value instanceof JavaLocale ||
  (kindOf(value) === 'instance' && Object.prototype.toString.call(value) === '[object Intl.Locale]');

const isLocaleName = (name: string): boolean => name === ANY_LOCALE || /^[a-z]{2,3}(?:[-_][a-z\d]+)*$/i.test(name);

const toTag = (value: unknown): string =>
  (value instanceof JavaLocale ? value : new JavaLocale(String(value))).toLanguageTag();

/** A Locale argument. The method gets its language tag. */
export const localeObject: Parameter<string> = { accepts: isLocale, convert: toTag };

/** A Locale, or a name such as `'de_DE'`. Overloads in which a string could mean something else use `localeObject`. */
export const locale: Parameter<string> = {
  accepts: (value) => isLocale(value) || (isText(value) && isLocaleName(String(value))),
  convert: toTag,
};

const on = overloadsOn<Intl.Locale>();

function displayed(
  type: 'language' | 'region',
  codeOf: (self: Intl.Locale) => string | undefined,
): ReturnType<typeof on>[] {
  const name = (self: Intl.Locale, reader = 'en'): string => {
    const code = codeOf(self);
    return code ? (new Intl.DisplayNames(reader, { type, languageDisplay: 'standard' }).of(code) ?? code) : '';
  };
  return [on([], (self) => name(self)), on([locale], name)];
}

const methods: Methods<Intl.Locale> = {
  getLanguage: on([], ({ language }) => language),
  getCountry: on([], ({ region }) => region ?? ''),
  getScript: on([], ({ script }) => script ?? ''),
  toLanguageTag: on([], String),
  getDisplayName: displayed('language', ({ baseName }) => baseName),
  getDisplayLanguage: displayed('language', ({ language }) => language),
  getDisplayCountry: displayed('region', ({ region }) => region),
  forLanguageTag: on([string], (_, tag) => new JavaLocale(tag)),
};

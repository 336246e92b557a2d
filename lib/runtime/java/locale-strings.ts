import { toApplication } from '../values/boundary';
import { any, map, type Overload, overloadsOn } from './overloads';

/** One of JavaScript's `toLocale…(locales, options)` methods. */
export function localeMethod<Self>(
  localise: (self: Self, locales?: string, options?: object) => string,
): Overload<Self>[] {
  const on = overloadsOn<Self>();
  const localesOf = (value: unknown): string | undefined => (toApplication(value) ?? undefined) as string | undefined;
  return [
    on([], (self) => localise(self)),
    on([any], (self, locales) => localise(self, localesOf(locales))),
    on([any, map], (self, locales, options) => localise(self, localesOf(locales), toApplication(options) as object)),
  ];
}

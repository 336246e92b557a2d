import { allToApplication } from '../values/boundary';
import { andThen } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { any, map, type Overload, overloadsOn } from './overloads';

/** One of JavaScript's `toLocale…(locales, options)` methods. */
export function localeMethod<Self>(
  localise: (self: Self, locales?: string, options?: object) => MaybePending<string>,
): Overload<Self>[] {
  const on = overloadsOn<Self>();
  const run = (self: Self, ...args: unknown[]): MaybePending<string> =>
    andThen(allToApplication(args), ([locales, options]) =>
      localise(self, (locales ?? undefined) as string | undefined, options as object | undefined),
    );
  return [on([], run), on([any], run), on([any, map], run)];
}

/** Asks the application's loader for a page before it is rendered, and keeps the answers for that render. */
import type { Options } from '../config/options';
import { toVelocityError } from '../errors';
import { Supplier } from '../loader/supplied';
import { OUTSIDE_ANY_RENDER, within } from '../runtime/ambient';
import { finish, PromiseWaiter } from '../runtime/waiting/waiter';
import { andThen, findIndexInTurn } from '../runtime/waiting/coroutine';
import { type Later, Pending } from '../runtime/waiting/pending';
import type { ViewLookUp } from './api';

const suppliers = new WeakMap<ViewLookUp, Supplier>();

export function supplierOf(found: ViewLookUp): Supplier | undefined {
  return suppliers.get(found);
}

export function lookUp(
  names: readonly string[],
  options: Options,
  hasFile: (name: string) => boolean,
): ViewLookUp | Promise<ViewLookUp> {
  const supplier = options.loader && new Supplier(options.loader);
  const toLookUp = (index: number): ViewLookUp => {
    const found = { supplied: names[index], underRoots: () => reportingErrors(() => names.filter(hasFile)) };
    if (supplier) suppliers.set(found, supplier);
    return found;
  };
  const ambient = { ...OUTSIDE_ANY_RENDER, waiter: options.async ? new PromiseWaiter(undefined) : undefined };
  const search = (): Later<number> => findIndexInTurn(names, (name) => andThen(supplier?.get(name), Boolean));
  const index = reportingErrors(() => within(ambient, search));
  if (!(index instanceof Pending)) return toLookUp(index);
  return finish(index, ambient).then(toLookUp, (thrown) => Promise.reject(toVelocityError(thrown)));
}

function reportingErrors<T>(run: () => T): T {
  try {
    return run();
  } catch (thrown) {
    throw toVelocityError(thrown);
  }
}

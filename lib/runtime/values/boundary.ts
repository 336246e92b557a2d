/** Wrappers (markup, whole doubles, the engine's objects) never reach the application: it gets plain values. */
import type { Place } from '../../errors';
import { COST, spendItems } from '../budget';
import { Markup } from '../text/markup';
import { andThen, mapInTurn } from '../waiting/coroutine';
import { type MaybePending, Unawaited } from '../waiting/pending';
import { BigDecimal } from './big-decimal';
import { RuntimeObject } from './kinds';
import { type Container, isTemplateMade, type ContainerState, containerStateOf } from './container-state';
import { exposeEntry } from './map-fields';
import { WholeDouble } from './numbers';

/**
 * The value as application code gets it. A template's list or map is handed over itself, as in Java. A block is run for
 * its text, which is why this may wait.
 */
export function toApplication(value: unknown, place?: Place): MaybePending<unknown> {
  if (typeof value !== 'object') return value ?? null;
  if (value instanceof Markup) return value.toString();
  if (value instanceof WholeDouble) return value.valueOf();
  if (value instanceof BigDecimal) return value.toApplication();
  if (value instanceof Unawaited) return value.unwrap();
  if (value instanceof RuntimeObject) return andThen(value.contents(), (contents) => toApplication(contents, place));
  const state = containerStateOf(value);
  return state && !state.isShared ? share(value as Container, state, place) : value;
}

export function allToApplication(values: readonly unknown[], place?: Place): MaybePending<readonly unknown[]> {
  const convert = (value: unknown): MaybePending<unknown> => toApplication(value, place);
  return values.some(mayHoldBlock) ? mapInTurn(values, convert) : values.map(convert);
}

const mayHoldBlock = (value: unknown): boolean => value instanceof RuntimeObject || isTemplateMade(value);

function share(container: Container, state: ContainerState, place: Place | undefined): MaybePending<Container> {
  state.isShared = true;
  // A range is frozen, and holds only plain numbers.
  if (Array.isArray(container) && Object.isFrozen(container)) return container;
  const shared = Array.isArray(container)
    ? mapInTurn(container, (item, index) =>
        andThen(keepOriginal(state, index, item, place), (plain) => void (container[index] = plain)),
      )
    : mapInTurn([...container], ([key, item]) =>
        andThen(toApplication(key, place), (plainKey) =>
          andThen(keepOriginal(state, plainKey, item, place), (plain) => {
            container.delete(key);
            exposeEntry(container.set(plainKey, plain), plainKey, place);
          }),
        ),
      );
  return andThen(shared, () => container);
}

function keepOriginal(state: ContainerState, key: unknown, value: unknown, place?: Place): MaybePending<unknown> {
  return andThen(toApplication(value, place), (plain) => {
    if (Object.is(plain, value ?? null)) state.originals?.delete(key);
    else (state.originals ??= new Map()).set(key, { plain, value });
    return plain;
  });
}

/**
 * For a value that is about to be stored. It tells a block so, which turns fast paths off, and makes undefined null.
 */
export function asItem(value: unknown): unknown {
  if (value instanceof RuntimeObject) value.noteStored();
  return value ?? null;
}

export function spendOnItem(value: unknown): void {
  spendItems(isTemplateMade(value) ? COST.container : COST.listItem);
}

/**
 * What to store in `container` for `value`: a plain value if the application can see the container, else the value
 * itself.
 */
export function storable(container: object, key: unknown, value: unknown): MaybePending<unknown> {
  const state = containerStateOf(container);
  if (!state) return toApplication(value);
  return state.isShared ? keepOriginal(state, key, asItem(value)) : asItem(value);
}

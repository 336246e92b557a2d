/** The names that a template could have used. Finding them runs no getter and no method of the application. */
import { builtInNames } from '../java/built-ins';
import { methodNames } from '../members/advice';
import { MethodName } from '../members/names';
import type { Frame } from '../scope/frame';
import { applicationChain, hasApplicationMembers } from '../values/fields';
import { kindOf } from '../values/kinds';

/** From each name to what a template has to write for it: `total` to `total()`, if that is a method. */
export type KnownNames = ReadonlyMap<string, string>;

const asTheyAre = (names: readonly string[]): [string, string][] => names.map((name) => [name, name]);

export function variablesIn(frame: Frame<unknown>): KnownNames {
  const { variables } = frame;
  const own = variables.slots.names.filter((_, slot) => frame.shadows(slot) || variables.peek(slot) != null);
  return new Map(asTheyAre([...own, ...variables.model.flatMap(propertiesOf)]));
}

export function membersOf(owner: unknown): KnownNames {
  const kind = kindOf(owner);
  if (isTable(owner)) return new Map();
  // A map has Java's `size()` too, but `$item.size` is far more often an entry that this item lacks.
  const builtIn = kind === 'record' || kind === 'map' || kind === 'instance' ? [] : builtInNames(kind);
  const methods = [...methodNames(owner, kind), ...builtIn];
  const properties = [...builtIn.flatMap(propertyBehind), ...propertiesOf(owner)];
  return new Map([
    ...methods.map((name) => [name, `${name}()`] as const),
    // Java's `$user.admin` finds a method `isAdmin()`, but not a field of that name.
    ...properties.flatMap((name) => propertyBehind(name).map((bare) => [bare, name] as const)),
    ...asTheyAre(properties),
  ]);
}

/** So many keys are data and not names, and searching them would slow every render. */
const MAX_KEYS = 2000;

function isTable(owner: unknown): boolean {
  const kind = kindOf(owner);
  if (kind === 'map') return (owner as Map<unknown, unknown>).size > MAX_KEYS;
  return kind === 'record' && Object.keys(owner as object).length > MAX_KEYS;
}

function propertiesOf(owner: unknown): string[] {
  const kind = kindOf(owner);
  const getters = methodNames(owner, kind).flatMap(propertyBehind);
  if (kind === 'map') return [...(owner as Map<unknown, unknown>).keys()].filter(isName);
  if (kind === 'list' || !hasApplicationMembers(owner, kind)) return getters;
  const accessors = applicationChain(owner, kind).flatMap((link) =>
    Object.entries(Object.getOwnPropertyDescriptors(link)).flatMap(([name, member]) => (member.get ? name : [])),
  );
  return [...Object.keys(owner), ...accessors, ...getters].filter(isName);
}

/** `name`, for `getName` and `isName`. */
export function propertyBehind(method: string): string[] {
  const { accessor } = new MethodName(method);
  return accessor && !accessor.writes ? [accessor.fields[0]] : [];
}

/** Keys can come from a request, and only a plain one may end up in the log. */
function isName(key: unknown): key is string {
  return typeof key === 'string' && /^[\w.-]+$/.test(key);
}

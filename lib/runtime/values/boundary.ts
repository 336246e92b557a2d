/** Wrappers (markup, whole doubles, the engine's objects) live only in variables and in containers a template made. */
import { COST, spendItems } from '../budget';
import { RuntimeObject } from './kinds';
import { authored, Markup } from '../text/markup';
import { WholeDouble } from './numbers';

type Container = unknown[] | Map<unknown, unknown>;

const templateMade = new WeakSet<object>();

export function madeByTemplate<T extends Container>(container: T): T {
  templateMade.add(container);
  return container;
}

export function isTemplateMade(value: unknown): value is Container {
  return typeof value === 'object' && value !== null && templateMade.has(value);
}

export function mayHoldBlock(value: unknown): boolean {
  return isTemplateMade(value) || (value instanceof RuntimeObject && value.holdsValues());
}

/** What `container` may hold for `value`. */
export function storable(container: object, value: unknown): unknown {
  spendItems(isTemplateMade(value) ? COST.container : COST.listItem);
  return isTemplateMade(container) ? withoutNeedlessWrapper(value) : toApplication(value);
}

export function newList(items: readonly unknown[]): unknown[] {
  return madeByTemplate(items.map(withoutNeedlessWrapper));
}

function withoutNeedlessWrapper(value: unknown): unknown {
  if (!(value instanceof Markup) || value.toString() !== value.toHtml()) return value ?? null;
  return authored(value.toString());
}

/** The value as application code gets it. A container that holds a wrapper is copied; any other is handed over. */
export function toApplication(value: unknown): unknown {
  if (typeof value !== 'object') return value ?? null;
  if (!isTemplateMade(value)) return isWrapper(value) ? plainCopy(value, new Map()) : value;
  const containers = new Set<Container>();
  if (holdsWrapper(value, containers)) return plainCopy(value, new Map());
  // The application may keep them, so from now on they take plain values only.
  for (const container of containers) templateMade.delete(container);
  return value;
}

function isWrapper(value: unknown): boolean {
  return value instanceof Markup || value instanceof WholeDouble || value instanceof RuntimeObject;
}

function holdsWrapper(value: unknown, seen: Set<Container>): boolean {
  if (!isTemplateMade(value)) return isWrapper(value);
  if (seen.has(value)) return false;
  seen.add(value);
  const items = Array.isArray(value) ? value : [...value.keys(), ...value.values()];
  return items.some((item) => holdsWrapper(item, seen));
}

function plainCopy(value: unknown, copies: Map<object, unknown>): unknown {
  if (value instanceof Markup) return value.toString();
  if (value instanceof WholeDouble) return value.valueOf();
  if (value instanceof RuntimeObject) return plainCopy(value.contents(), copies);
  if (!isTemplateMade(value)) return value;
  if (copies.has(value)) return copies.get(value);
  if (Array.isArray(value)) {
    const list: unknown[] = [];
    copies.set(value, list);
    spendItems(value.length);
    for (const item of value) list.push(plainCopy(item, copies));
    return list;
  }
  const map = new Map<unknown, unknown>();
  copies.set(value, map);
  spendItems(value.size);
  for (const [key, item] of value) map.set(plainCopy(key, copies), plainCopy(item, copies));
  return map;
}

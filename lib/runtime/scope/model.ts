import { hasField, readField } from '../values/fields';
import { kindOf } from '../values/kinds';
import { readProperty } from '../members/properties';
import { MemberName } from '../members/member-name';

export function isModel(value: unknown): value is object {
  const kind = kindOf(value);
  return kind === 'record' || kind === 'instance' || kind === 'map';
}

/** The application's values, in layers: the first that has a name decides. It is never written to. */
export class Model {
  constructor(private readonly layers: readonly object[]) {}

  /** Undefined if no layer has the name. */
  read(name: string): unknown {
    for (const layer of this.layers) {
      const value = readLayer(layer, name);
      if (value !== undefined) return value;
    }
    return undefined;
  }
}

function readLayer(layer: object, name: string): unknown {
  const kind = kindOf(layer);
  if (kind === 'record') return readField(layer, name) ?? (hasField(layer, name) ? null : undefined);
  if (kind !== 'map') return readProperty(layer, new MemberName(name));
  const map = layer as Map<unknown, unknown>;
  return map.has(name) ? (map.get(name) ?? null) : undefined;
}

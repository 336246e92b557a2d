import { NO_MEMBER, RuntimeObject } from './kinds';
import { madeByTemplate } from './container-state';
import { type JavaMap, mapKeys, mapPut, mapValues } from './maps';

/** Java's Map.Entry. Application code gets it as `[key, value]`. */
export class MapEntry extends RuntimeObject {
  readonly #map: JavaMap;
  readonly #key: unknown;
  #value: unknown;

  constructor(map: JavaMap, key: unknown, value: unknown) {
    super();
    this.#map = map;
    this.#key = key ?? null;
    this.#value = value ?? null;
  }

  invoke(name: string, args: readonly unknown[]): unknown {
    if (args.length === 0) return name === 'getKey' ? this.#key : name === 'getValue' ? this.#value : NO_MEMBER;
    if (name !== 'setValue' || args.length > 1) return NO_MEMBER;
    this.#value = args[0] ?? null;
    return mapPut(this.#map, this.#key, this.#value);
  }

  override methodNames(): string[] {
    return ['getKey', 'getValue', 'setValue'];
  }

  contents(): [key: unknown, value: unknown] {
    return madeByTemplate<[unknown, unknown]>([this.#key, this.#value]);
  }
}

export function mapEntries(map: JavaMap): MapEntry[] {
  const values = mapValues(map);
  return mapKeys(map).map((key, at) => new MapEntry(map, key, values[at]));
}

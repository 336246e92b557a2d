import { Fault } from '../errors';
import { KEYS, type SettingName } from './keys';
import type { Property } from './properties-syntax';

/** One item of a property, with the property for an error to point at. */
export interface Item {
  readonly value: string;
  readonly property: Property;
}

export function badProperty({ key, place }: Property, problem: string): Fault {
  return new Fault('config', `${key}: ${problem}`, place);
}

export function toBoolean(property: Property): boolean {
  if (/^(?:true|on|yes)$/i.test(property.value)) return true;
  if (/^(?:false|off|no)$/i.test(property.value)) return false;
  throw badProperty(property, `expected true or false, but found "${property.value}"`);
}

/** Typed values by setting. Of repeated keys the last counts, except that lists add up. */
export class PropertyValues {
  constructor(readonly all: readonly Property[]) {}

  private named(name: SettingName): Property[] {
    const keys: readonly string[] = KEYS[name];
    return this.all.filter(({ key }) => keys.includes(key));
  }

  read<T>(name: SettingName, convert: (property: Property) => T): T | undefined {
    return this.named(name).map(convert).at(-1);
  }

  text(name: SettingName): string | undefined {
    return this.read(name, ({ value }) => value);
  }

  boolean(name: SettingName): boolean | undefined {
    return this.read(name, toBoolean);
  }

  integer(name: SettingName): number | undefined {
    return this.read(name, (property) => {
      if (/^[+-]?\d{1,15}$/.test(property.value)) return Number(property.value);
      throw badProperty(property, `expected a whole number, but found "${property.value}"`);
    });
  }

  /** Zero or less means that there is no limit. */
  limit(name: SettingName): number | undefined {
    const value = this.integer(name);
    return value !== undefined && value <= 0 ? Infinity : value;
  }

  variableName(name: SettingName): string | undefined {
    return this.read(name, (property) => {
      if (/^[A-Za-z_][\w-]*$/.test(property.value)) return property.value;
      throw badProperty(property, `expected a variable's name without $, but found "${property.value}"`);
    });
  }

  list(name: SettingName): Item[] | undefined {
    const properties = this.named(name);
    if (properties.length === 0) return undefined;
    return properties.flatMap((property) => property.items.map((value) => ({ value, property })));
  }
}

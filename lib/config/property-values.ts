import { Fault } from '../errors';
import { KEYS, type SettingName } from './keys';
import type { ConfigProperty } from './properties-syntax';

/** One item of a comma list, with its property so that an error can point at the line. */
export interface Item {
  readonly value: string;
  readonly property: ConfigProperty;
}

const ABOUT_COMMENTS = 'a comment needs a line of its own';

export type WarnOfProperty = (message: string, property: Pick<ConfigProperty, 'key' | 'place'>) => void;

export class BadProperty extends Fault {
  readonly key: string;

  /** `absentLibrary` is the name of a library that the property names, if the problem is that it does not exist. */
  constructor(
    { key, value, place }: ConfigProperty,
    problem: string,
    readonly absentLibrary?: string,
  ) {
    super('config', `${key}: ${problem}${/\s#/.test(value) ? `; ${ABOUT_COMMENTS}` : ''}`, place);
    this.key = key;
  }
}

/** Java takes what follows the word, as in `true # why`, for part of the value, and any value but these for false. */
const TRUE = /^(?:true|on|yes)$/i;
const STARTS_AS_TRUE = /^(?:true|on|yes)\s*(?:[#!;]|\/[/*])/i;
const STARTS_AS_FALSE = /^(?:false|off|no)\s*(?:[#!;]|\/[/*]|$)/i;

export function isTrue({ value }: ConfigProperty): boolean {
  return TRUE.test(value);
}

export function toBoolean(property: ConfigProperty): boolean {
  if (isTrue(property)) return true;
  if (STARTS_AS_TRUE.test(property.value) || STARTS_AS_FALSE.test(property.value)) return false;
  throw new BadProperty(property, `expected true or false, but found "${property.value}"`);
}

/** The warning for a switch that looks as if it were on, but is off. */
export function adviceOnSwitch({ key, value }: ConfigProperty): string | undefined {
  return STARTS_AS_TRUE.test(value) ? `${key}: "${value}" counts as false, as in Java; ${ABOUT_COMMENTS}` : undefined;
}

/** Typed values by setting. If a key is repeated the last counts, but lists add up. An empty value is unset. */
export class PropertyValues {
  readonly all: readonly ConfigProperty[];

  constructor(
    given: readonly ConfigProperty[],
    /** Applied only to keys that are read, so that a bad `${…}` in one of the application's own keys is no error. */
    private readonly interpolate: (property: ConfigProperty) => ConfigProperty,
    private readonly warn: WarnOfProperty,
  ) {
    this.all = given.filter(({ value }) => value !== '');
  }

  withKeys(keys: readonly string[]): ConfigProperty[] {
    return this.all.filter(({ key }) => keys.includes(key)).map(this.interpolate);
  }

  read<T>(name: SettingName, convert: (property: ConfigProperty) => T): T | undefined {
    const properties = this.withKeys(KEYS[name]);
    for (const { key, value, place } of properties) {
      if (properties.find((first) => first.key === key)?.value === value) continue;
      this.warn(`${key} is set more than once; the last value counts here, but Java takes the first`, { key, place });
    }
    return properties.map(convert).at(-1);
  }

  text(name: SettingName): string | undefined {
    return this.read(name, ({ value }) => value);
  }

  boolean(name: SettingName): boolean | undefined {
    return this.read(name, toBoolean);
  }

  choice<T extends string>(name: SettingName, choices: readonly T[]): T | undefined {
    return this.read(name, (property) => {
      const chosen = choices.find((choice) => choice === property.value.toLowerCase());
      if (chosen) return chosen;
      throw new BadProperty(property, `expected one of ${choices.join(', ')}, but found "${property.value}"`);
    });
  }

  without(names: readonly SettingName[]): PropertyValues {
    const keys: readonly string[] = names.flatMap((name) => KEYS[name]);
    return new PropertyValues(
      this.all.filter(({ key }) => !keys.includes(key)),
      this.interpolate,
      this.warn,
    );
  }

  integer(name: SettingName): number | undefined {
    return this.read(name, (property) => {
      if (/^[+-]?\d{1,15}$/.test(property.value)) return Number(property.value);
      throw new BadProperty(property, `expected a whole number, but found "${property.value}"`);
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
      throw new BadProperty(property, `expected a variable's name without $, but found "${property.value}"`);
    });
  }

  list(keys: readonly string[]): Item[] | undefined {
    const properties = this.withKeys(keys);
    if (properties.length === 0) return undefined;
    return properties.flatMap((property) => property.items.map((value) => ({ value, property })));
  }
}

const MAX_LENGTH = 100_000;

export function interpolatedValues(properties: readonly ConfigProperty[], warn: WarnOfProperty): PropertyValues {
  return new PropertyValues(properties, (property) => interpolated(property, properties), warn);
}

/** Replaces each `${key}` with the value of that key. As in Java, it stays as written if there is no such key. */
function interpolated(property: ConfigProperty, all: readonly ConfigProperty[]): ConfigProperty {
  function expand(text: string, expanding: readonly string[]): string {
    return text.replace(/\$\{([^}]*)\}/g, (written, key: string) => {
      if (expanding.includes(key)) throw new BadProperty(property, `${written} is defined by itself`);
      const value = all.findLast((other) => other.key === key)?.value;
      const expanded = value === undefined ? written : expand(value, [...expanding, key]);
      if (expanded.length > MAX_LENGTH) throw new BadProperty(property, `${written} is too long`);
      return expanded;
    });
  }
  const { key, value, items } = property;
  const expandItem = (item: string): string[] => (item.includes('${') ? expand(item, [key]).split(/\s*,\s*/) : [item]);
  return { ...property, value: expand(value, [key]), items: items.flatMap(expandItem) };
}

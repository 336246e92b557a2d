import type { ConfigProperty } from './properties-syntax';
import { BadProperty, PropertyValues, type WarnOfProperty } from './property-values';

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

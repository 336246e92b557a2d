/** A template's value as JSON that can stand in a script. */
import { checkLength, spendItems } from '../budget';
import { replaceEach, unicodeEscape } from '../text/replace';
import { toApplication } from './boundary';
import { kindInUse } from './kinds';
import { admit } from './pending';
import { textOf } from './stringify';

export function toJson(value: unknown): string {
  let length = 0;
  const serialized = JSON.stringify(toApplication(value), (_, given: unknown) => {
    spendItems(1);
    const item = settled(given);
    if (typeof item === 'string') checkLength((length += item.length));
    const kind = kindInUse(item);
    if (kind === 'map') {
      const entries = [...(item as Map<unknown, unknown>)];
      return Object.fromEntries(entries.map(([key, entry]) => [textOf(key) ?? 'null', entry]));
    }
    if (kind === 'set' || (kind === 'list' && !Array.isArray(item))) return [...(item as Iterable<unknown>)];
    if (typeof item !== 'bigint') return item;
    return Number.isSafeInteger(Number(item)) ? Number(item) : String(item);
  }) as string | undefined;
  return replaceEach(serialized ?? 'null', /[&<>'\u2028\u2029]/g, unicodeEscape);
}

function settled(given: unknown): unknown {
  const item = admit(given) as { toJSON?: () => unknown } | null;
  return item !== given && typeof item?.toJSON === 'function' ? item.toJSON() : item;
}

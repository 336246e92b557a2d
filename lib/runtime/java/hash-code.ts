import { spendItems } from '../budget';
import { kindOf } from '../values/kinds';
import { itemsOf } from '../values/lists';
import { type JavaMap, mapGet, mapKeys } from '../values/maps';
import { isInteger, type Numeric } from '../values/numbers';
import { textOf } from '../values/stringify';
import { int } from './overloads';

export function hashCode(value: unknown): number {
  spendItems(1);
  switch (kindOf(value)) {
    case 'boolean':
      return value ? 1231 : 1237;
    case 'number':
      return int.accepts(value) ? Number(value) : foldLong(bitsOf(value as Numeric));
    case 'date':
      return foldLong(BigInt(Number(value)));
    case 'list':
      return itemsOf(value as unknown[]).reduce<number>((hash, item) => (Math.imul(hash, 31) + hashCode(item)) | 0, 1);
    case 'set':
      return sum([...(value as Set<unknown>)].map(hashCode));
    case 'map':
    case 'record':
      return sum(mapKeys(value as JavaMap).map((key) => hashCode(key) ^ hashCode(mapGet(value as JavaMap, key))));
    default:
      return hashText(textOf(value) ?? '');
  }
}

function hashText(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

function bitsOf(value: Numeric): bigint {
  return isInteger(value) ? BigInt(value) : (new BigInt64Array(Float64Array.of(Number(value)).buffer)[0] ?? 0n);
}

function foldLong(bits: bigint): number {
  return Number(BigInt.asIntN(32, bits ^ (bits >> 32n)));
}

function sum(hashes: readonly number[]): number {
  return hashes.reduce((total, hash) => (total + hash) | 0, 0);
}

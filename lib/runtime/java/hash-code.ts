import { spendItems } from '../budget';
import { kindInUse, RuntimeObject } from '../values/kinds';
import { itemsOf } from '../values/lists';
import { MapEntry, mapEntries } from '../values/map-entry';
import type { JavaMap } from '../values/maps';
import { isInteger, type Numeric } from '../values/numbers';
import { textOf } from '../values/stringify';
import { andThen, mapInTurn } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { doubleBits } from './number';
import { int } from './overloads';

export function hashCode(value: unknown): MaybePending<number> {
  spendItems(1);
  if (value instanceof MapEntry) return hashEntry(value);
  switch (value instanceof RuntimeObject && value.isSet() ? 'set' : kindInUse(value)) {
    case 'boolean':
      return value ? 1231 : 1237;
    case 'number':
      return int.accepts(value) ? Number(value) : foldLong(bitsOf(value as Numeric));
    case 'date':
      return foldLong(BigInt(Number(value)));
    case 'list':
      return andThen(mapInTurn(itemsOf(value as unknown[]), hashCode), (hashes) =>
        hashes.reduce((total, hash) => (Math.imul(total, 31) + hash) | 0, 1),
      );
    case 'set':
      return andThen(mapInTurn([...(value as Set<unknown>)], hashCode), sum);
    case 'map':
    case 'record':
      return andThen(mapInTurn(mapEntries(value as JavaMap), hashEntry), sum);
    default:
      return andThen(textOf(value), (text) => hashText(text ?? ''));
  }
}

function hashEntry(entry: MapEntry): MaybePending<number> {
  return andThen(mapInTurn(entry.contents(), hashCode), ([key = 0, value = 0]) => key ^ value);
}

function hashText(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

function bitsOf(value: Numeric): bigint {
  return isInteger(value) ? BigInt(value) : doubleBits(value);
}

function foldLong(bits: bigint): number {
  return Number(BigInt.asIntN(32, bits ^ (bits >> 32n)));
}

function sum(hashes: readonly number[]): number {
  return hashes.reduce((total, hash) => (total + hash) | 0, 0);
}

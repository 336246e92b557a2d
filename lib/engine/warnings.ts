import { LRUCache } from 'lru-cache';
import { describePlace, type Place, type Warn } from '../errors';

/** Passes each warning to the logger once. */
export function warnOnce(logger: { warn(message: string): void }): Warn {
  const warned = new LRUCache<string, true>({ maxSize: 1_000_000, sizeCalculation: (_, text) => text.length || 1 });
  // A warning may come from a loop, and working out its line means reading the file up to there.
  const lastAt = new WeakMap<Place, string>();
  return (message, place) => {
    if (place && lastAt.get(place) === message) return;
    if (place) lastAt.set(place, message);
    const text = place ? `${describePlace(place)}: ${message}` : message;
    if (warned.get(text)) return;
    warned.set(text, true);
    logger.warn(`velocity-views: ${text}`);
  };
}

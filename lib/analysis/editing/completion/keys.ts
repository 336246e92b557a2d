import { keysIn } from '../../message-uses';
import { shortened } from '../describe';
import { type KeyMention, messagesIn } from '../messages';
import type { Suggestion } from './suggestion';

export function keySuggestions({ bundles, possibleKeys, prefix = '' }: KeyMention): Suggestion[] {
  const messagesOf = messagesIn(bundles);
  return [...keysIn(bundles)].flatMap((key): Suggestion[] => {
    const name = key.slice(prefix.length);
    if (!key.startsWith(prefix) || !possibleKeys.test(name)) return [];
    return [{ name, kind: 'message', detail: shortened(messagesOf(key)[0]?.text ?? '', 80) }];
  });
}

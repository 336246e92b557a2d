/**
 * What may be typed at the cursor. The text is cut off there, gets one more letter so that a name has begun, and is
 * parsed. So `#if($user.` is read as `#if($user.x) … #end`, whatever follows it.
 */
import { parseDraft } from '../../../syntax/draft';
import { keysIn } from '../../message-uses';
import { shortened } from '../describe';
import { type Mention, mentionAt } from '../mentions';
import { keyAt, type KeyMention, messagesIn } from '../messages';
import type { DraftFile } from '../project';
import { directiveSuggestions } from './directives';
import { fileSuggestions } from './files';
import { memberSuggestions } from './members';
import type { Suggestion } from './suggestion';
import { variableSuggestions } from './variables';

/** It takes the place of the text from `offset` to the cursor. */
export interface Completion extends Suggestion {
  readonly offset: number;
}

const LETTER = 'x';

/** The likeliest come first. */
export function completionsAt(file: DraftFile, cursor: number): Completion[] {
  const { name, text } = file.source;
  const before = text.slice(0, cursor);
  const isBraced = /#\{@?\w*$/.test(before.slice(-100));
  const source = { name, text: before + LETTER + (isBraced ? '}' : '') };
  const cut = { ...file, ...parseDraft(source, file.checker.snapshot.cache.settings.syntax, { isCutOff: true }) };
  const end = cursor + LETTER.length;

  const key = keyAt(cut, end);
  const keys =
    key?.written.end === end ? keySuggestions(key).map((one) => ({ ...one, offset: key.written.offset })) : [];
  const mention = mentionAt(cut, end);
  // After `$text.cart.`, more of the key is far likelier than a method.
  if (mention?.end !== end || (keys.length > 0 && key?.written.offset !== mention.offset)) return keys;
  const hasRest = isBraced || /^\w*\}?[ \t]*\(/.test(text.slice(cursor, cursor + 100));
  const others = suggestionsFor(mention, cut, file).map((one) => ({
    ...one,
    offset: mention.offset,
    rest: hasRest ? undefined : one.rest,
  }));
  const all = [...keys, ...others];
  const firsts = new Map(all.toReversed().map((one) => [one.name, one]));
  return all.filter((one) => firsts.get(one.name) === one);
}

/** `cut` knows what is in scope, and `whole` what is defined further down. */
function suggestionsFor(mention: Mention, cut: DraftFile, whole: DraftFile): Suggestion[] {
  switch (mention.kind) {
    case 'directive':
      return directiveSuggestions(whole, mention.hasBody);
    case 'file':
      return fileSuggestions(whole, mention.name.slice(0, -LETTER.length), mention.directive);
    case 'reference':
      return mention.step === 0
        ? variableSuggestions(cut, whole, mention.reference.offset)
        : memberSuggestions(cut, whole, mention.reference, mention.step - 1);
    case 'macro-definition':
      return [];
  }
}

function keySuggestions({ bundles, possibleKeys }: KeyMention): Suggestion[] {
  const messagesOf = messagesIn(bundles);
  return [...keysIn(bundles)]
    .filter((key) => possibleKeys.test(key))
    .map((key) => ({ name: key, kind: 'message', detail: shortened(messagesOf(key)[0]?.text ?? '', 80) }));
}

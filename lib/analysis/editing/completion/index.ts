/**
 * What may be typed at the cursor. The text is cut off there, gets one more letter so that a name has begun, and is
 * parsed. So `#if($user.` is read as `#if($user.x) … #end`, whatever follows it.
 */
import { parseDraft } from '../../../syntax/draft';
import { type Mention, mentionAt } from '../mentions';
import { keyAt } from '../messages';
import { type DraftFile, wholeOf } from '../project';
import { directiveSuggestions } from './directives';
import { fileSuggestions } from './files';
import { keySuggestions } from './keys';
import { memberSuggestions } from './members';
import { type Completion, placed } from './placing';
import type { Suggestion } from './suggestion';
import { variableSuggestions } from './variables';

export type { Completion };

const LETTER = 'x';

/** The likeliest come first. */
export function completionsAt(file: DraftFile, cursor: number): Completion[] {
  const cut = cutOff(file, cursor);
  const end = cursor + LETTER.length;
  const place = (suggestions: readonly Suggestion[], offset: number): Completion[] =>
    placed(suggestions, file.source.text, offset, cursor);

  const key = keyAt(cut, end);
  const keys = key?.written.end === end ? place(keySuggestions(key), key.written.offset) : [];
  const mention = mentionAt(cut, end);
  if (mention?.end !== end) return keys;
  // After `$text.`, a method may come as well. After `$text.cart.`, it is more of the key.
  const isWithinKey = keys.some(({ offset }) => offset < mention.offset);
  return isWithinKey ? keys : [...keys, ...place(suggestionsFor(mention, cut), mention.offset)];
}

function cutOff(whole: DraftFile, cursor: number): DraftFile {
  const before = whole.source.text.slice(0, cursor);
  // `#{name` is no directive until its brace is closed.
  const source = { ...whole.source, text: before + LETTER + (/#\{@?\w*$/.test(before.slice(-100)) ? '}' : '') };
  return { ...whole, ...parseDraft(source, whole.checker.snapshot.cache.settings.syntax, { isCutOff: true }), whole };
}

function suggestionsFor(mention: Mention, cut: DraftFile): Suggestion[] {
  switch (mention.kind) {
    case 'directive':
      return directiveSuggestions(wholeOf(cut), mention.hasBody);
    case 'file':
      return fileSuggestions(cut, mention.name.slice(0, -LETTER.length), mention.directive);
    case 'reference':
      return mention.step === 0
        ? variableSuggestions(cut, mention.reference.offset)
        : memberSuggestions(cut, mention.reference, mention.step - 1);
    case 'macro-definition':
      return [];
  }
}

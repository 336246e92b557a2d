/**
 * What may be typed at the cursor. The text is cut off there, gets one more letter so that a name has begun, and is
 * parsed. So `#if($user.` is read as `#if($user.x) … #end`, whatever follows it.
 */
import { factsOf } from '../../../syntax/facts';
import { parseTemplate } from '../../../syntax/parse';
import type { TemplateFile } from '../../template-graph';
import { type Mention, mentionAt } from '../mentions';
import { keyAt } from '../messages';
import type { OpenFile } from '../project';
import { Variables } from '../variables';
import { directiveSuggestions, fileSuggestions, keySuggestions } from './names';
import { type Completion, placed, type Suggestion } from './placing';
import { memberSuggestions, variableSuggestions } from './values';

export type { Completion };

const LETTER = 'x';

/** The likeliest come first. */
export function completionsAt(open: OpenFile, cursor: number): Completion[] {
  const cut = cutOff(open, cursor);
  const end = cursor + LETTER.length;
  const place = (suggestions: readonly Suggestion[], offset: number): Completion[] =>
    placed(suggestions, open.file.source.text, offset, cursor);
  const key = keyAt(open, end, cut);
  const keys = key?.written?.end === end ? place(keySuggestions(key), key.written.offset) : [];
  const mention = mentionAt(cut.facts.template, end);
  if (mention?.end !== end) return keys;
  // After `$text.`, both keys and methods are offered. After `$text.cart.`, only the rest of a key is.
  const isWithinKey = keys.some(({ offset }) => offset < mention.offset);
  return isWithinKey ? keys : [...keys, ...place(suggestionsFor(mention, open, cursor), mention.offset)];
}

function cutOff({ file, checker }: OpenFile, cursor: number): TemplateFile {
  const before = file.source.text.slice(0, cursor);
  // `#{name` is no directive until its brace is closed.
  const source = { ...file.source, text: before + LETTER + (/#\{@?\w*$/.test(before.slice(-100)) ? '}' : '') };
  return { ...file, source, facts: factsOf(parseTemplate(source, checker.snapshot.cache.settings.syntax, 'cut-off')) };
}

function suggestionsFor(mention: Mention, open: OpenFile, cursor: number): Suggestion[] {
  if (mention.kind === 'macro-definition') return [];
  if (mention.kind === 'directive') return directiveSuggestions(open, mention.hasBody);
  if (mention.kind === 'file') return fileSuggestions(open, mention.name.slice(0, -LETTER.length), mention.directive);
  const [{ reference, step }, variables] = [mention, new Variables(open, cursor)];
  return step === 0
    ? variableSuggestions(variables, reference.offset)
    : memberSuggestions(variables, reference, step - 1);
}

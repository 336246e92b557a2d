/** `matches`, `split`, `replaceAll` and `replaceFirst`. */
import { LRUCache } from 'lru-cache';
import { lazy } from '../../lazy';
import { madeByTemplate } from '../values/container-state';
import { spendItems } from '../budget';
import { TextBuilder } from '../text/text-builder';
import { groupName, translateRegex, type Translation } from './regex';

interface Pattern extends Translation {
  readonly anywhere: RegExp;
  readonly whole: RegExp;
}

const patterns = lazy(
  () =>
    new LRUCache<string, Pattern>({
      max: 500,
      maxSize: 1_000_000,
      sizeCalculation: ({ source }) => source.length + 1,
      memoMethod: compilePattern,
    }),
);

function compilePattern(pattern: string): Pattern {
  const translation = translateRegex(pattern);
  const { source, flags } = translation;
  try {
    return { ...translation, anywhere: new RegExp(source, `g${flags}`), whole: new RegExp(`^(?:${source})$`, flags) };
  } catch (cause) {
    throw new SyntaxError(`the regular expression "${pattern}" is not valid, or not supported`, { cause });
  }
}

export function matches(text: string, pattern: string): boolean {
  return patterns().memo(pattern).whole.test(text);
}

/** A limit of 0 drops the empty strings at the end, and a negative one keeps them. */
export function split(text: string, pattern: string, limit: number): string[] {
  const parts = madeByTemplate<string[]>([]);
  let copied = 0;
  for (const { index, 0: found } of text.matchAll(patterns().memo(pattern).anywhere)) {
    if (limit > 0 && parts.length === limit - 1) break;
    if (index === 0 && found === '') continue;
    spendItems(1);
    parts.push(text.slice(copied, index));
    copied = index + found.length;
  }
  const didSplit = parts.length > 0;
  parts.push(text.slice(copied));
  while (didSplit && limit === 0 && parts.at(-1) === '') parts.pop();
  return parts;
}

export function replaceMatches(text: string, written: string, replacement: string, limit: number): string {
  const pattern = patterns().memo(written);
  const result = new TextBuilder();
  let parts: (string | number)[] | undefined;
  let [copied, count] = [0, 0];
  for (const { index, groups, 0: found } of text.matchAll(pattern.anywhere)) {
    spendItems(1);
    result.append(text.slice(copied, index));
    // Java reads the replacement only once something matches.
    for (const part of (parts ??= parseReplacement(replacement, pattern))) {
      result.append(typeof part === 'string' ? part : part === 0 ? found : (groups?.[groupName(part)] ?? ''));
    }
    copied = index + found.length;
    if (++count === limit) break;
  }
  result.appendWhole(text.slice(copied));
  return result.toString();
}

/** Literal text and group numbers, in order. */
function parseReplacement(replacement: string, pattern: Pattern): (string | number)[] {
  const invalid = (reason: string): Error => new SyntaxError(`the replacement "${replacement}" ${reason}`);
  return [...replacement.matchAll(/\\([^])|\$(\d+)|\$\{(\w+)\}|([^\\$]+)|[^]/g)].flatMap(
    ([written, escaped, digits, name, plain]) => {
      const literal = escaped ?? plain;
      if (literal !== undefined) return [literal];
      if (digits === undefined && name === undefined) throw invalid(`has a lone ${written}; write \\${written}`);
      // A group number takes as many digits as still name a group.
      let length = 1;
      while (digits && length < digits.length && Number(digits.slice(0, length + 1)) <= pattern.groupCount) length++;
      const group = digits ? Number(digits.slice(0, length)) : pattern.groupNumbers.get(name ?? '');
      if (group === undefined || group > pattern.groupCount)
        throw invalid(`names ${written}, but there is no such group`);
      if (pattern.unreliableGroups.has(group)) {
        throw invalid(
          `names ${written}, a group in a repetition or lookbehind that JavaScript cannot match as Java does`,
        );
      }
      return [group, digits?.slice(length) ?? ''];
    },
  );
}

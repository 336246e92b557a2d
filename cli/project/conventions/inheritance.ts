/** Inheritance, as several frameworks have it: a page's `#override` fills a `#block` of what the page `#extends`. */
import type { Fix } from '../../../lib/analysis/finding';
import type { Directive, DirectiveBody } from '../../../lib/runtime/directives';
import type { Outline } from '../outline';
import type { Project } from '../project';
import { quoted } from './edits';

/** No template can spell this variable's name. */
const variableFor = (block: unknown): string => `override of ${String(block)}`;

export const INHERITANCE_DIRECTIVES: Readonly<Record<string, Directive>> = {
  override: {
    block: true,
    // The page runs before the templates that it extends, and its overrides win over theirs.
    async render({ args: [block], body, variables }) {
      if ((await variables.get(variableFor(block))) == null) variables.set(variableFor(block), body);
    },
  },
  block: {
    block: true,
    async render({ args: [block], body, variables }) {
      const override = (await variables.get(variableFor(block))) as DirectiveBody | null | undefined;
      // An override may hold a block of its own name, which must not print that override again.
      return override?.with({ [variableFor(block)]: null }) ?? body;
    },
  },
};

export function usesInheritance({ options, search, survey }: Project): boolean {
  const names = ['extends', 'override', 'block'];
  return search !== undefined && names.every((name) => !options.directives?.[name] && survey?.callsUndefined(name));
}

/** `#extends` becomes a `#parse`. Where overrides may follow it, it is put off until the end of the template. */
export function extendsAsParse({ facts }: Outline, template: string): Fix[] {
  const calls = facts.macroCalls.filter(({ name }) => name === 'extends');
  const overrides = [...facts.calls.filter(({ node }) => node.name === 'override'), ...facts.includes];
  const isPutOff = overrides.some(({ node }) => node.offset > (calls[0]?.offset ?? Infinity));
  const insert = (offset: number, text: string): Fix[] => (isPutOff ? [{ offset, end: offset, text }] : []);
  const block = quoted(`parent of ${template}`);
  return [
    ...calls.flatMap(({ offset, end, clauses: [{ nameSpan }] }) => [
      ...insert(offset, `#override(${block})`),
      { ...nameSpan, text: 'parse' },
      ...insert(end, '#{end}'),
    ]),
    // The last line may be a comment. One more comment ends it, and takes the new line break with it.
    ...insert(facts.template.source.text.length, `##\n#block(${block})#end`),
  ];
}

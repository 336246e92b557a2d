/** Finds the block directives that an application has written in Java. Unknown, each leaves its `#end` over. */
import { SPRING_MACROS } from '../runtime/flow/spring';
import type { Template } from '../syntax/ast';
import { factsOf } from '../syntax/facts';
import type { SyntaxOptions } from '../syntax/grammar';
import { parseTemplate } from '../syntax/parse';
import { StrayCloser } from '../syntax/recovery';
import { blockMeantBy } from './checks/syntax';
import { groupBy, unique } from './collections';

/** Of one template. Each name that is tried means parsing the template again. */
const MAX_CANDIDATES = 20;

const straysIn = ({ errors }: Template): StrayCloser[] => errors.filter((error) => error instanceof StrayCloser);

const callsIn = (template: Template): string[] =>
  unique(factsOf(template).calls.flatMap(({ node }) => (node.parenthesized && !node.isDirective ? node.name : [])));

/**
 * Gives each such name with the errors that go once it is a block. The parser only guesses which call a stray `#end`
 * belongs to, so each unknown name near one is tried. It counts if no template that calls it gets more errors.
 */
export function findBlockDirectives(
  templates: readonly Template[],
  options: SyntaxOptions,
  isMacro: (name: string) => boolean,
): Map<string, StrayCloser[]> {
  const current = new Map(templates.map((template) => [template.source, template]));
  const calls = groupBy(
    templates.flatMap((one) => callsIn(one).map((name) => ({ name, source: one.source }))),
    ({ name }) => name,
  );
  const directives = new Map(options.directives);
  const tryAsBlock = (name: string): { trees: Template[]; mended: StrayCloser[] } => {
    const syntax = { ...options, directives: directives.set(name, { block: true }) };
    const pairs = (calls.get(name) ?? []).map(
      ({ source }) => [current.get(source) as Template, parseTemplate(source, syntax)] as const,
    );
    directives.delete(name);
    const mended = pairs.flatMap(([before, after]) => {
      const left = new Set(after.errors.map(({ place }) => place?.offset));
      return after.errors.length < before.errors.length
        ? straysIn(before).filter(({ closer }) => !left.has(closer.offset))
        : [];
    });
    const doesHarm = pairs.some(([before, after]) => after.errors.length > before.errors.length);
    return { trees: pairs.map(([, after]) => after), mended: doesHarm ? [] : mended };
  };
  const mayBeBlock = (name: string): boolean => !isMacro(name) && !SPRING_MACROS.has(name) && !blockMeantBy(name);
  const candidates = templates.flatMap((template) => {
    const blamed = straysIn(template).flatMap(({ opener }) => opener?.name ?? []);
    return blamed.some((name) => !blockMeantBy(name))
      ? unique([...blamed, ...callsIn(template)])
          .filter(mayBeBlock)
          .slice(0, MAX_CANDIDATES)
      : [];
  });
  const ranked = unique(candidates)
    .map((name) => ({ name, count: tryAsBlock(name).mended.length }))
    .sort((a, b) => b.count - a.count);
  const found = new Map<string, StrayCloser[]>();
  for (const { name } of ranked) {
    const { trees, mended } = tryAsBlock(name);
    if (mended.length === 0) continue;
    found.set(name, mended);
    directives.set(name, { block: true });
    for (const tree of trees) current.set(tree.source, tree);
  }
  return found;
}

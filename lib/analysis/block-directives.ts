/** Finds an application's own Java block directives. The parser does not know them, so each leaves a stray `#end`. */
import { SPRING_MACROS } from '../runtime/flow/spring';
import type { Template } from '../syntax/ast';
import { factsOf } from '../syntax/facts';
import type { SyntaxOptions } from '../syntax/grammar';
import { parseTemplate } from '../syntax/parse';
import { blockMeantBy, StrayCloser } from '../syntax/recovery';
import { indexBy, unique } from './collections';

/** The most names that are tried for one template. Each try parses the templates that call the name again. */
const MAX_CANDIDATES = 20;

const straysIn = ({ errors }: Template): StrayCloser[] => errors.filter((error) => error instanceof StrayCloser);

const callsIn = (template: Template): string[] => unique(factsOf(template).macroCalls.map(({ name }) => name));

/**
 * Maps each directive's name to the errors that vanish once it is parsed as a block. The parser only guesses which call
 * a stray `#end` belongs to, so the template's other unknown names are tried too. A name that adds errors is rejected.
 */
export function findBlockDirectives(
  templates: readonly Template[],
  options: SyntaxOptions,
  isMacro: (name: string) => boolean,
): Map<string, StrayCloser[]> {
  const current = new Map(templates.map((template) => [template.source, template]));
  const callers = indexBy(templates, callsIn);
  const directives = new Map(options.directives);
  function tryAsBlock(name: string): { trees: Template[]; mended: StrayCloser[] } {
    directives.set(name, { block: true });
    const trees = (callers.get(name) ?? []).map(({ source }) => parseTemplate(source, { ...options, directives }));
    directives.delete(name);
    const before = ({ source }: Template): Template => current.get(source) as Template;
    const gainOf = (tree: Template): number => before(tree).errors.length - tree.errors.length;
    const mended = trees.flatMap((tree) => {
      const left = new Set(tree.errors.map(({ place }) => place?.offset));
      return gainOf(tree) > 0 ? straysIn(before(tree)).filter(({ closer }) => !left.has(closer.offset)) : [];
    });
    return { trees, mended: trees.some((tree) => gainOf(tree) < 0) ? [] : mended };
  }
  const mayBeBlock = (name: string): boolean => !isMacro(name) && !SPRING_MACROS.has(name) && !blockMeantBy(name);
  const candidates = templates.flatMap((template) => {
    const blamed = straysIn(template).flatMap(({ opener }) => opener?.name ?? []);
    const names = blamed.length > 0 ? unique([...blamed, ...callsIn(template)]) : [];
    return names.filter(mayBeBlock).slice(0, MAX_CANDIDATES);
  });
  const counts = new Map(unique(candidates).map((name) => [name, tryAsBlock(name).mended.length]));
  const found = new Map<string, StrayCloser[]>();
  for (const [name] of [...counts].sort(([, a], [, b]) => b - a)) {
    const { trees, mended } = tryAsBlock(name);
    if (mended.length === 0) continue;
    found.set(name, mended);
    directives.set(name, { block: true });
    for (const tree of trees) current.set(tree.source, tree);
  }
  return found;
}

/** Finds the problems that templates have before any data is given. */
import type { Catalog } from '../lib/engine/catalog';
import { Fault, type Source, toFault } from '../lib/errors';
import { explainMissing } from '../lib/loader/paths';
import type { Expression, Statement } from '../lib/syntax/ast';

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly fault: Fault;
}

type Node = Statement | Expression;

/** `names` are inspected; a macro defined in any of `neighbours` counts as defined. */
export function inspect(catalog: Catalog, names: readonly string[], neighbours: readonly string[]): Finding[] {
  const libraries = catalog.libraryNames();
  const macros = new Set(
    [...new Set([...neighbours, ...names, ...libraries])].flatMap((name) => macroNamesIn(catalog, name)),
  );
  return [...new Set([...names, ...libraries])].flatMap((name): Finding[] => {
    try {
      return warningsFor(catalog, name, macros).map((fault) => ({ severity: 'warning', fault }));
    } catch (thrown) {
      const fault = toFault(thrown);
      fault.place ??= { source: { name, text: '' }, offset: 0 };
      return [{ severity: 'error', fault }];
    }
  });
}

function macroNamesIn(catalog: Catalog, name: string): string[] {
  let source: Source | undefined;
  try {
    source = catalog.loader.source(name);
    return [...(catalog.loader.compiled(name)?.macros.keys() ?? [])];
  } catch {
    // One mistake in a library should not become a warning at every call of its macros.
    return source?.text.match(/(?<=#\{?macro\}?\s{0,9}\(\s{0,9})\w+/g) ?? [];
  }
}

function warningsFor(catalog: Catalog, name: string, macros: ReadonlySet<string>): Fault[] {
  const { roots } = catalog.settings;
  const template = catalog.loader.compiled(name);
  if (!template) throw new Fault('not-found', explainMissing(roots, name, [name]));
  const { source } = template;
  const units = [template, ...[...template.macros.values()].flat()];
  for (const unit of units) unit.routineFor(0);

  const warnings: Fault[] = [];
  const bodies = units.map(({ body }) => body);
  forEachNode(bodies, (node) => {
    if (node.kind === 'call' && node.parenthesized && !macros.has(node.name)) {
      warnings.push(
        new Fault('not-found', `the macro #${node.name} is defined nowhere`, { source, offset: node.offset }),
      );
    }
    if (node.kind !== 'parse' && node.kind !== 'include') return;
    for (const file of node.kind === 'parse' ? [node.name] : node.names) {
      if (file?.kind !== 'string' || catalog.has(file.text, source)) continue;
      const reason = `#${node.kind} ${explainMissing(roots, file.text, [file.text])}`;
      warnings.push(new Fault('not-found', reason, { source, offset: node.offset }));
    }
  });
  return warnings.sort((a, b) => (a.place?.offset ?? 0) - (b.place?.offset ?? 0));
}

function forEachNode(tree: unknown, visit: (node: Node) => void): void {
  if (typeof tree !== 'object' || tree === null) return;
  if ('kind' in tree) visit(tree as Node);
  for (const child of Object.values(tree)) forEachNode(child, visit);
}

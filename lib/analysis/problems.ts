/** Finds the problems that templates have before any data is given. */
import { type EngineOptions, resolveOptions } from '../config/options';
import type { Edition } from '../engine/edition';
import { RootSet } from '../engine/root-set';
import { Fault, type Source, toFault, type Warn } from '../errors';
import { explainMissing } from '../loader/paths';
import { forEachSyntaxNode } from './walk';

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly fault: Fault;
}

/** What an engine with these options would load. */
export function openEdition(options: EngineOptions, warn: Warn): Edition {
  const host = { counts: { hits: 0, misses: 0 }, warn, changed: () => undefined };
  return new RootSet(resolveOptions({ ...options, watch: false }), host).edition;
}

/** `names` are inspected; a macro defined in any of `neighbours` counts as defined. */
export function inspect(edition: Edition, names: readonly string[], neighbours: readonly string[]): Finding[] {
  const libraries = edition.libraryNames();
  const macros = new Set(
    [...new Set([...neighbours, ...names, ...libraries])].flatMap((name) => macroNamesIn(edition, name)),
  );
  return [...new Set([...names, ...libraries])].flatMap((name): Finding[] => {
    try {
      return warningsFor(edition, name, macros).map((fault) => ({ severity: 'warning', fault }));
    } catch (thrown) {
      const fault = toFault(thrown);
      fault.place ??= { source: { name, text: '' }, offset: 0 };
      return [{ severity: 'error', fault }];
    }
  });
}

function macroNamesIn(edition: Edition, name: string): string[] {
  let source: Source | undefined;
  try {
    source = edition.catalog.loader.load(name)?.source;
    return [...edition.page(name).macros.keys()];
  } catch {
    // One mistake in a library should not become a warning at every call of its macros.
    return source?.text.match(/(?<=#\{?macro\}?\s{0,9}\(\s{0,9})\w+/g) ?? [];
  }
}

function warningsFor(edition: Edition, name: string, macros: ReadonlySet<string>): Fault[] {
  const { roots } = edition.catalog.settings;
  const { source, syntax } = edition.page(name);
  const warnings: Fault[] = [];
  forEachSyntaxNode(syntax, (node) => {
    if (node.kind === 'call' && node.parenthesized && !node.isDirective && !macros.has(node.name)) {
      warnings.push(
        new Fault('not-found', `the macro #${node.name} is defined nowhere`, { source, offset: node.offset }),
      );
    }
    if (node.kind !== 'parse' && node.kind !== 'include') return;
    for (const file of node.kind === 'parse' ? [node.name] : node.names) {
      if (file?.kind !== 'string' || edition.has(file.text, source)) continue;
      const reason = `#${node.kind} ${explainMissing(roots, file.text, [file.text])}`;
      warnings.push(new Fault('not-found', reason, { source, offset: node.offset }));
    }
  });
  return warnings.sort((a, b) => (a.place?.offset ?? 0) - (b.place?.offset ?? 0));
}

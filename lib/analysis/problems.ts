/** Finds the problems that templates have before any data is given. */
import type { Snapshot } from '../engine/snapshot';
import { Fault, toFault } from '../errors';
import { explainMissing } from '../loader/paths';
import { withoutWaiting } from '../runtime/waiting/pending';
import { MacroVisibility } from './macro-visibility';
import { forEachSyntaxNode } from './walk';

export interface Finding {
  readonly severity: 'error' | 'warning';
  readonly fault: Fault;
  /** For a `#parse` or `#include` of a file that cannot be found, the file's name. */
  readonly missing?: string;
}

/** Checks `names` and the libraries. `allTemplates` are read only to learn who parses what, and who defines macros. */
export function inspect(snapshot: Snapshot, names: readonly string[], allTemplates: readonly string[]): Finding[] {
  const libraries = withoutWaiting(snapshot.libraryNames());
  const visibility = new MacroVisibility(snapshot, [...allTemplates, ...names], libraries);
  return [...new Set([...names, ...libraries])].flatMap((name): Finding[] => {
    try {
      return warningsFor(snapshot, name, visibility);
    } catch (thrown) {
      const fault = toFault(thrown);
      fault.place ??= { source: { name, text: '' }, offset: 0 };
      return [{ severity: 'error', fault }];
    }
  });
}

function warningsFor(snapshot: Snapshot, name: string, visibility: MacroVisibility): Finding[] {
  const { roots, dialect } = snapshot.cache.settings;
  const { source, syntax } = withoutWaiting(snapshot.page(name));
  const renderedWith = visibility.filesRenderedWith(name);
  const warnings: Finding[] = [];
  const warn = (reason: string, offset: number, missing?: string): void =>
    void warnings.push({ severity: 'warning', fault: new Fault('not-found', reason, { source, offset }), missing });
  forEachSyntaxNode(syntax, (node) => {
    if (node.kind === 'call' && node.parenthesized && !node.isDirective) {
      const definers = visibility.definersOf(node.name);
      const key = dialect.name === '1.7' ? 'velocimacro.library' : 'velocimacro.library.path';
      if (definers.length === 0) warn(`the macro #${node.name} is defined nowhere`, node.offset);
      else if (renderedWith && !definers.some((file) => renderedWith.has(file))) {
        const where = `only in ${definers.join(', ')}, which is neither a library nor parsed here`;
        warn(
          `the macro #${node.name} is defined ${where}: set ${key} = ${definers[0]} in velocity.properties`,
          node.offset,
        );
      }
    }
    if (node.kind !== 'parse' && node.kind !== 'include') return;
    for (const file of node.kind === 'parse' ? [node.name] : node.names) {
      if (file?.kind !== 'string' || snapshot.nameOf(file.text, source) !== undefined) continue;
      warn(`#${node.kind} ${explainMissing(roots, file.text, [file.text])}`, node.offset, file.text);
    }
  });
  return warnings.sort((a, b) => (a.fault.place?.offset ?? 0) - (b.fault.place?.offset ?? 0));
}

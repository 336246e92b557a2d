/**
 * Works out whose macros a template can call, for `check`. A macro is visible if it is in a library, or in a file that
 * `#parse` brings into the same page. Where that cannot be known, it counts as visible, so that no warning is false.
 */
import type { Snapshot } from '../engine/snapshot';
import { withoutWaiting } from '../runtime/waiting/pending';
import { forEachSyntaxNode } from './walk';

interface Summary {
  readonly macros: readonly string[];
  readonly parsed: readonly string[];
  /** True if it has `#parse($name)` or `#evaluate`, or is a layout. */
  readonly mayRunWithAnyFile: boolean;
}

export class MacroVisibility {
  private readonly summaries = new Map<string, Summary>();
  private readonly definers = new Map<string, readonly string[]>();

  constructor(
    private readonly snapshot: Snapshot,
    names: readonly string[],
    private readonly libraries: readonly string[],
  ) {
    const toVisit = new Set([...names, ...libraries]);
    for (const name of toVisit) {
      const summary = this.summarize(name);
      this.summaries.set(name, summary);
      for (const file of summary.parsed) toVisit.add(file);
      for (const macro of new Set(summary.macros)) this.definers.set(macro, [...this.definersOf(macro), name]);
    }
  }

  definersOf(macro: string): readonly string[] {
    return this.definers.get(macro) ?? [];
  }

  /** The files that can be part of one page with this one; undefined if any can. */
  filesRenderedWith(name: string): ReadonlySet<string> | undefined {
    const all = [...this.summaries];
    const files = new Set([name]);
    for (const file of files) for (const [other, { parsed }] of all) if (parsed.includes(file)) files.add(other);
    for (const file of files) this.summaries.get(file)?.parsed.forEach((other) => files.add(other));
    if (this.libraries.includes(name) || [...files].some((file) => this.summaries.get(file)?.mayRunWithAnyFile))
      return undefined;
    return new Set([...files, ...this.libraries]);
  }

  private summarize(name: string): Summary {
    const { snapshot } = this;
    const parsed: string[] = [];
    let mayRunWithAnyFile = false;
    try {
      const { source, syntax, macros } = withoutWaiting(snapshot.page(name));
      forEachSyntaxNode(syntax, (node) => {
        mayRunWithAnyFile ||= node.kind === 'evaluate' || (node.kind === 'reference' && node.name === 'screen_content');
        if (node.kind !== 'parse') return;
        if (node.name?.kind !== 'string') mayRunWithAnyFile = true;
        else parsed.push(snapshot.nameOf(node.name.text, source) ?? node.name.text);
      });
      return { macros: [...macros.keys()], parsed, mayRunWithAnyFile };
    } catch {
      // The names are taken from the text, so that one syntax error does not cause a warning at every call of them.
      return {
        macros: this.textOf(name).match(/(?<=#\{?macro\}?\s{0,9}\(\s{0,9})\w+/g) ?? [],
        parsed,
        mayRunWithAnyFile,
      };
    }
  }

  private textOf(name: string): string {
    try {
      return withoutWaiting(this.snapshot.text(name, { name, text: '' }));
    } catch {
      return '';
    }
  }
}

import { type Behaviour, EVALUATED, type Macro, type Template } from './program';

/** The macros that the files of one render have defined, and the rules for which definition a call gets. */
export class InlineMacros {
  private readonly definitions = new Map<string, Macro>();

  constructor(private readonly behaviour: Behaviour) {}

  /** By default the first definition of a name stands. */
  add(template: Template): void {
    const lastWins = this.behaviour.inlineMacrosReplace || this.behaviour.inlineMacrosAreLocal;
    for (const [name, macros] of template.macros) {
      const macro = macros.at(lastWins ? -1 : 0);
      if (macro && (lastWins || !this.definitions.has(name))) this.definitions.set(name, macro);
    }
  }

  /** `home` is the file in which the call is written. */
  find(name: string, fromLibrary: Macro | undefined, home: Template, running: readonly Template[]): Macro | undefined {
    const { inlineMacrosReplace, inlineMacrosAreLocal } = this.behaviour;
    const inline = this.definitions.get(name);
    if (!inlineMacrosAreLocal) return inlineMacrosReplace ? (inline ?? fromLibrary) : (fromLibrary ?? inline);

    const definedIn = (template: Template | undefined): Macro | undefined => template?.macros.get(name)?.at(-1);
    const currentFile = running.findLast(({ source }) => source.name !== EVALUATED);
    const seesCurrentFile = inlineMacrosReplace || home.source.name === EVALUATED;
    return (seesCurrentFile ? definedIn(currentFile) : undefined) ?? definedIn(home) ?? fromLibrary ?? inline;
  }
}

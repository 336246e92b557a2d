import { posix } from 'node:path';
import { compileTemplate } from '../compiler/compile';
import type { Options } from '../config/options';
import { badProperty } from '../config/property-values';
import type { Settings } from '../config/settings';
import { Fault, type Source } from '../errors';
import { Loader } from '../loader/loader';
import { explainMissing } from '../loader/paths';
import type { Macro, Template, Templates } from '../runtime/flow/program';

const DEFAULT_LIBRARY = 'VM_global_library.vm';

/** The templates under one version of the settings, by the names that pages, directives and layouts use. */
export class Catalog implements Templates {
  readonly loader: Loader<Template>;
  private libraries: readonly Template[] | undefined = undefined;

  constructor(
    readonly settings: Settings,
    { cache, limits }: Options,
    counts: { hits: number; misses: number },
    readonly warn: (message: string) => void,
  ) {
    const { roots, charset, behaviour } = settings;
    const compile = (source: Source): Template => compileTemplate(source, behaviour);
    this.loader = new Loader({ roots, charset, sourceSize: limits.sourceSize, cache, counts, compile });
    this.libraryNames();
  }

  /** From now on, each file is compared with the disk once more. */
  startRound(): void {
    this.loader.startRound();
    this.libraries = undefined;
  }

  page(name: string): Template {
    return this.loader.compiled(name) ?? this.firstOf(name, withExtension(name));
  }

  /** A layout is in the layout directory, or under the root, or beside the default layout. */
  layout(name: string, defaultLayout: string): Template {
    const { layoutDirectory } = this.settings;
    const direct = layoutDirectory === undefined ? this.loader.compiled(name) : undefined;
    if (direct) return direct;
    const folders = layoutDirectory === undefined ? ['.', posix.dirname(defaultLayout)] : [layoutDirectory, '.'];
    return this.firstOf(
      name,
      folders.flatMap((folder) => withExtension(folder === '.' ? name : `${folder}/${name}`)),
    );
  }

  template(name: string, caller: Source): Template {
    return this.loader.compiled(name) ?? this.firstOf(name, candidatesFrom(caller, name));
  }

  text(name: string, caller: Source): string {
    return this.search(name, candidatesFrom(caller, name), (candidate) => this.loader.source(candidate)).text;
  }

  has(name: string, caller: Source): boolean {
    return candidatesFrom(caller, name).some((candidate) => this.loader.exists(candidate));
  }

  compile({ name, text }: Source): Template {
    return this.loader.compiledText(name, text);
  }

  /** Among libraries, the last definition wins. */
  libraryMacro(name: string): Macro | undefined {
    return this.loadLibraries()
      .findLast(({ macros }) => macros.has(name))
      ?.macros.get(name)
      ?.at(-1);
  }

  loadLibraries(): readonly Template[] {
    return (this.libraries ??= this.libraryNames().map((name) => this.page(name)));
  }

  libraryNames(): string[] {
    const { libraries, roots } = this.settings;
    if (!libraries) return this.loader.exists(DEFAULT_LIBRARY) ? [DEFAULT_LIBRARY] : [];
    return libraries.map(({ value, property }) => {
      if (!this.loader.exists(value)) throw badProperty(property, explainMissing(roots, value, [value]));
      return value;
    });
  }

  private firstOf(name: string, candidates: readonly string[]): Template {
    return this.search(name, candidates, (candidate) => this.loader.compiled(candidate));
  }

  private search<T>(name: string, candidates: readonly string[], load: (candidate: string) => T | undefined): T {
    for (const candidate of candidates) {
      const found = load(candidate);
      if (found !== undefined) return found;
    }
    throw new Fault('not-found', explainMissing(this.settings.roots, name, candidates));
  }
}

function withExtension(name: string): string[] {
  return name.endsWith('.vm') ? [name] : [name, `${name}.vm`];
}

/** `./name` and `../name` are tried under the root, as in Java, and then beside the calling file. */
function candidatesFrom(caller: Source, name: string): string[] {
  return /^\.\.?[\\/]/.test(name) ? [name, `${posix.dirname(caller.name)}/${name}`] : [name];
}

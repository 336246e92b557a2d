/** Opens a project's templates for analysis, which is synchronous and also reads templates with syntax errors. */
import type { CompiledTemplate } from '../compiler/template';
import { type EngineOptions, type Options, resolveOptions } from '../config/options';
import { readProperties } from '../config/properties-file';
import { propertiesFromObject } from '../config/properties-syntax';
import { readSettings } from '../config/settings';
import { BrokenTemplate, CompiledCache } from '../engine/compiled-cache';
import { RootSet } from '../engine/root-set';
import { Snapshot } from '../engine/snapshot';
import { Fault, type Source, toFault, type Warn } from '../errors';
import { Supplier, type TemplateLoader } from '../loader/supplied';
import { isThenable, type MaybePending, withoutWaiting } from '../runtime/waiting/pending';
import { guardPromise } from '../runtime/waiting/rejections';
import type { Template } from '../syntax/ast';
import { parseTemplate } from '../syntax/parse';
import { unique } from './collections';

/** The engine keeps no tree of a template with errors. */
const recovered = new WeakMap<Source, Template>();
const IGNORE: Warn = () => undefined;

/** The files as an engine with these options sees them. If `loader` gives a promise, the file is read from disk. */
export function openSnapshot(options: EngineOptions, warn = IGNORE): Snapshot {
  return new RootSet(resolve(options), { counts: { hits: 0, misses: 0 }, warn, changed: () => undefined }).snapshot;
}

/** Like `openSnapshot`, with other roots, another charset or more libraries. Missing libraries are left out. */
export function openAltered(
  changes: { readonly options: EngineOptions; readonly charset?: string; readonly libraries: readonly string[] },
  roots: readonly string[],
  warn = IGNORE,
): Snapshot {
  const options = resolve({ ...changes.options, root: [...roots] });
  const settings = readSettings(options, readProperties(options), warn);
  const shared = { counts: { hits: 0, misses: 0 }, warn };
  const own = new Snapshot(new CompiledCache(settings, options, shared));
  const named = settings.libraries?.map(({ value }) => value) ?? withoutWaiting(own.libraryNames());
  const existing = unique([...named, ...changes.libraries]).filter((name) => own.nameOf(name, { name, text: '' }));
  const libraries = propertiesFromObject({ 'velocimacro.library': existing.join() }).flatMap((property) =>
    existing.map((value) => ({ value, property })),
  );
  const charset = changes.charset ?? settings.charset;
  return new Snapshot(new CompiledCache({ ...settings, charset, libraries }, options, shared));
}

function resolve(options: EngineOptions): Options {
  return resolveOptions({ ...options, loader: options.loader && withoutPromises(options.loader), watch: false });
}

/** A synchronous view of a running engine's files. `onPromise` runs if the loader gives a promise, and may throw. */
export function reopen({ cache }: Snapshot, onPromise?: () => undefined): Snapshot {
  const { loader } = cache.options;
  return new Snapshot(cache, loader && new Supplier(withoutPromises(loader, onPromise)));
}

function withoutPromises(loader: TemplateLoader, onPromise?: () => undefined): TemplateLoader {
  return (name) => {
    const answer = loader(name);
    guardPromise(answer);
    return isThenable(answer) ? onPromise?.() : answer;
  };
}

/** What `read` gives, or else what it throws. */
export function orFault<T>(read: () => MaybePending<T>): T | Fault {
  try {
    return withoutWaiting(read());
  } catch (thrown) {
    return toFault(thrown);
  }
}

/** What `read` gives, or undefined if it throws. Use it where another check, or the render, reports the failure. */
export function unlessBroken<T>(read: () => MaybePending<T>): T | undefined {
  const result = orFault(read);
  return result instanceof Fault ? undefined : result;
}

/** A template's tree, with all its errors. `fault` is what a render throws. A file that cannot be read has no tree. */
type Tree = { readonly template?: Template; readonly fault?: Fault };

export function treeOf({ cache }: Snapshot, load: () => MaybePending<CompiledTemplate>): Tree {
  const loaded = orFault(load);
  if (!(loaded instanceof Fault)) return { template: loaded.syntax };
  if (!(loaded instanceof BrokenTemplate)) return { fault: loaded };
  const template = recovered.get(loaded.source) ?? parseTemplate(loaded.source, cache.settings.syntax);
  recovered.set(loaded.source, template);
  return { fault: loaded, template };
}

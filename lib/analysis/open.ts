import { type EngineOptions, resolveOptions } from '../config/options';
import type { Snapshot } from '../engine/snapshot';
import { RootSet } from '../engine/root-set';
import type { Warn } from '../errors';
import type { TemplateLoader } from '../loader/supplied';
import { guardPromise } from '../runtime/waiting/rejections';
import { isThenable } from '../runtime/waiting/pending';

/** The files as an engine with these options sees them. One for which the `loader` gives a promise is left to disk. */
export function openSnapshot(options: EngineOptions, warn: Warn = () => undefined): Snapshot {
  const shared = { counts: { hits: 0, misses: 0 }, warn, changed: () => undefined };
  const loader = options.loader && withoutPromises(options.loader);
  return new RootSet(resolveOptions({ ...options, loader, watch: false }), shared).snapshot;
}

function withoutPromises(loader: TemplateLoader): TemplateLoader {
  return (name) => {
    const answer = loader(name);
    guardPromise(answer);
    return isThenable(answer) ? undefined : answer;
  };
}

/** Gives `check` and the editor the mock data of pages. It reads JSON only, since checking a project must not run its code. */
import { readFileSync } from 'node:fs';
import type { MockDataOf } from '../lib/analysis/checks/mock-data';
import { remembering } from '../lib/analysis/remembering';
import { rolesIn } from '../lib/analysis/roles';
import type { Snapshot } from '../lib/engine/snapshot';
import { decodeData } from '../lib/loader/decode';
import type { FoundFile } from '../lib/loader/paths';
import { kindOf } from '../lib/runtime/values/kinds';
import { findMockFile, findSharedFiles } from './mock-files';

/** `folders` are searched for mock data in order. `templatesIn` lists the names of the templates under a root. */
export function jsonMockData(folders: readonly string[], templatesIn: (root: string) => readonly string[]): MockDataOf {
  const rolesOf = remembering((snapshot: Snapshot) =>
    rolesIn(snapshot, snapshot.cache.settings.roots.flatMap(templatesIn)),
  );
  const isPage = (name: string, snapshot: Snapshot): boolean => rolesOf(snapshot).get(name)?.kind === 'page';
  return (name, snapshot) => {
    const own = findMockFile(folders, name);
    const files = [...findSharedFiles(folders, name), own ?? []].flat();
    // A partial gets its variables from the pages that parse it, and is checked with each of those.
    if (files.length === 0 || !(own || isPage(name, snapshot))) return undefined;
    const models = files.map(readJsonModel);
    const model = Object.fromEntries(models.flatMap((one) => Object.entries(one ?? {})));
    return { model, isComplete: !models.includes(undefined) };
  };
}

/** Undefined for a script, and for a file that is broken, which the preview reports. */
function readJsonModel({ name, realPath }: FoundFile): object | undefined {
  if (!name.endsWith('.json')) return undefined;
  try {
    const model: unknown = JSON.parse(decodeData(name, readFileSync(realPath)).text);
    return kindOf(model) === 'record' ? (model as object) : undefined;
  } catch {
    return undefined;
  }
}

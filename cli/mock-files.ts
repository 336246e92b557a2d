/** Finds and loads the mock data of a page. */
import { readFileSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import type { MockDataOf } from '../lib/analysis/checker';
import { remembering } from '../lib/analysis/collections';
import { unlessBroken } from '../lib/analysis/open';
import { rolesOf } from '../lib/analysis/roles';
import type { Snapshot } from '../lib/engine/snapshot';
import { decodeData } from '../lib/loader/decode';
import { entriesIfPresent, findFile, type FoundFile } from '../lib/loader/paths';
import { kindOf } from '../lib/runtime/values/kinds';
import { loadModel } from './data';
import { isEsModule, SCRIPT_EXTENSIONS } from './script-data';

const EXTENSIONS = [...SCRIPT_EXTENSIONS.map((extension) => `.mock${extension}`), '.json', ...SCRIPT_EXTENSIONS];
const COMMONJS_EXPORTS = /\bmodule\.exports\b|\bexports(?:\.\w+|\[.*?\])\s*=/;

type Finder = (folder: string, name: string) => FoundFile | undefined;

const onDisk: Finder = (folder, name) => findFile([folder], name);

/** A template's own mock data. `folders` are searched in order. */
export function findMockFile(folders: readonly string[], template: string, find = onDisk): FoundFile | undefined {
  const stem = template.slice(0, -extname(template).length);
  const names = [stem, template].flatMap((name) => EXTENSIONS.map((extension) => name + extension));
  return folders.flatMap((folder) => names.flatMap((name) => find(folder, name) ?? [])).find(isMockData);
}

/** The `_shared` files that count for a template, from the outermost folder in. */
export function findSharedFiles(folders: readonly string[], template: string, find = onDisk): FoundFile[] {
  const names = template.split('/').map((_, depth, steps) => [...steps.slice(0, depth), '_shared.vm'].join('/'));
  return names.flatMap((name) => findMockFile(folders, name, find) ?? []);
}

/** Later files overrule earlier ones, name by name. */
export async function loadMockFiles(files: readonly FoundFile[], query: object): Promise<object> {
  const models: object[] = [];
  for (const { name, realPath } of files) models.push(await loadModel(realPath, name, query, 'in the mock data: '));
  const own = models.pop() ?? {};
  if (models.length === 0) return own;
  if (kindOf(own) !== 'instance') return Object.fromEntries([...models, own].flatMap(entriesOf));
  // A copy of a class instance would lose its methods and private fields, so the shared values are added to it.
  const shared = models.flatMap(entriesOf).filter(([name]) => !(String(name) in own));
  return Object.assign(own, Object.fromEntries(shared));
}

const entriesOf = (model: object): [string, unknown][] =>
  model instanceof Map ? [...(model as Map<string, unknown>)] : Object.entries(model);

export const isSurelyMockData = (name: string): boolean => /\.json$|\.mock\.\w+$/.test(name);

/** `page.js` may be the page's script for the browser, so it counts as mock data only if it exports something. */
function isMockData({ name, realPath }: FoundFile): boolean {
  if (isSurelyMockData(name)) return true;
  const text = readFileSync(realPath, 'latin1');
  return COMMONJS_EXPORTS.test(text) || isEsModule(text);
}

/**
 * The mock data for `check` and the editor. It is JSON only, since checking a project must not run its code.
 * `templatesIn` lists the names of the templates under a root.
 */
export function jsonMockData(folders: readonly string[], templatesIn: (root: string) => readonly string[]): MockDataOf {
  const rolesIn = remembering((snapshot: Snapshot) =>
    rolesOf(snapshot, snapshot.cache.settings.roots.flatMap(templatesIn)),
  );
  // Each page has dozens of possible names, and asking the disk for each took longer than all the checks.
  const namesIn = remembering(
    (folder: string) => new Set(entriesIfPresent(folder).map(({ name }) => name.toLowerCase())),
  );
  const find: Finder = (folder, name) =>
    namesIn(`${folder}/${dirname(name)}`).has(basename(name).toLowerCase()) ? onDisk(folder, name) : undefined;
  return (name, snapshot) => {
    const own = findMockFile(folders, name, find);
    const files = [...findSharedFiles(folders, name, find), own ?? []].flat();
    // A partial gets its variables from the pages that parse it, and is checked with each of those.
    if (files.length === 0 || (!own && rolesIn(snapshot).get(name)?.kind !== 'page')) return undefined;
    const models = files.map(readJsonModel);
    const model = Object.fromEntries(models.flatMap((one) => Object.entries(one ?? {})));
    return { model, isComplete: !models.includes(undefined) };
  };
}

/** Undefined for a script, and for a file that is broken, which the preview reports. */
function readJsonModel({ name, realPath }: FoundFile): object | undefined {
  const model =
    name.endsWith('.json') && unlessBroken((): unknown => JSON.parse(decodeData(name, readFileSync(realPath)).text));
  return kindOf(model) === 'record' ? (model as object) : undefined;
}

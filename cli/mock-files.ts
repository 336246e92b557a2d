/** Finds and loads the mock data of a page. */
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { MockDataOf } from '../lib/analysis/checker';
import { remembering } from '../lib/analysis/collections';
import { unlessBroken } from '../lib/analysis/open';
import { rolesOf } from '../lib/analysis/roles';
import type { Snapshot } from '../lib/engine/snapshot';
import { decodeData } from '../lib/loader/decode';
import { findFile, type FoundFile } from '../lib/loader/paths';
import { kindOf } from '../lib/runtime/values/kinds';
import { loadModel } from './data';
import { isEsModule, SCRIPT_EXTENSIONS } from './script-data';

const EXTENSIONS = [...SCRIPT_EXTENSIONS.map((extension) => `.mock${extension}`), '.json', ...SCRIPT_EXTENSIONS];
const COMMONJS_EXPORTS = /\bmodule\.exports\b|\bexports(?:\.\w+|\[.*?\])\s*=/;

/** A template's own mock data. `folders` are searched in order. */
export function findMockFile(folders: readonly string[], template: string): FoundFile | undefined {
  const stem = template.slice(0, -extname(template).length);
  const names = [stem, template].flatMap((name) => EXTENSIONS.map((extension) => name + extension));
  return folders.flatMap((folder) => names.flatMap((name) => findFile([folder], name) ?? [])).find(isMockData);
}

/** The `_shared` files that count for a template, from the outermost folder in. */
export function findSharedFiles(folders: readonly string[], template: string): FoundFile[] {
  const steps = template.split('/');
  return steps.flatMap((_, depth) => findMockFile(folders, [...steps.slice(0, depth), '_shared.vm'].join('/')) ?? []);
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
  return (name, snapshot) => {
    const own = findMockFile(folders, name);
    const files = [...findSharedFiles(folders, name), own ?? []].flat();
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

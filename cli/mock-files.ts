/** Finds and loads the mock data of a previewed page. */
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { VelocityError } from '../lib';
import { findFile, type FoundFile } from '../lib/loader/paths';
import { kindOf } from '../lib/runtime/values/kinds';
import { loadModel } from './data';
import { isEsModule, SCRIPT_EXTENSIONS } from './script-data';

const EXTENSIONS = [...SCRIPT_EXTENSIONS.map((extension) => `.mock${extension}`), '.json', ...SCRIPT_EXTENSIONS];
const COMMONJS_EXPORTS = /\bmodule\.exports\b|\bexports(?:\.\w+|\[.*?\])\s*=/;

/** `folders` are searched in order. */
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
  for (const file of files) models.push(await loadMockFile(file, query));
  const own = models.pop() ?? {};
  if (models.length === 0) return own;
  const entriesOf = (model: object): [unknown, unknown][] =>
    model instanceof Map ? [...(model as Map<unknown, unknown>)] : Object.entries(model);
  if (kindOf(own) !== 'instance') return Object.fromEntries([...models, own].flatMap(entriesOf)) as object;
  // A copy of a class instance would lose its methods and private fields, so the shared values are added to it.
  return Object.assign<object, unknown>(
    own,
    Object.fromEntries(models.flatMap(entriesOf).filter(([name]) => !(String(name) in own))),
  );
}

/** `page.js` may be the page's script for the browser, so it counts as mock data only if it exports something. */
function isMockData({ name, realPath }: FoundFile): boolean {
  if (/\.json$|\.mock\.\w+$/.test(name)) return true;
  const text = readFileSync(realPath, 'latin1');
  return COMMONJS_EXPORTS.test(text) || isEsModule(text);
}

async function loadMockFile({ name, realPath }: FoundFile, query: object): Promise<object> {
  try {
    return await loadModel(realPath, name, query);
  } catch (error) {
    if (error instanceof VelocityError)
      error.message = error.message.replace(/^(?:.*?:\d+:\d+: )?/, '$&in the mock data: ');
    throw error;
  }
}

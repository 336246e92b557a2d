/** Finds and loads the mock data of a previewed page. */
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { VelocityError } from '../lib';
import { findFile, type FoundFile } from '../lib/loader/paths';
import { loadModel } from './data';

const SCRIPTS = ['.js', '.cjs', '.mjs'];
const EXTENSIONS = [...SCRIPTS.map((extension) => `.mock${extension}`), '.json', ...SCRIPTS];
const EXPORTS = /\bmodule\.exports\b|\bexports(?:\.\w+|\[.*?\])\s*=|^\s*export\s/m;

/** `folders` are searched in order. */
export function findMockFile(folders: readonly string[], template: string): FoundFile | undefined {
  const stem = template.slice(0, -extname(template).length);
  const names = [stem, template].flatMap((name) => EXTENSIONS.map((extension) => name + extension));
  return folders.flatMap((folder) => names.flatMap((name) => findFile([folder], name) ?? [])).find(isMockData);
}

/** `page.js` may just as well be the page's script for the browser. */
function isMockData({ name, realPath }: FoundFile): boolean {
  return /\.json$|\.mock\.\w+$/.test(name) || EXPORTS.test(readFileSync(realPath, 'latin1'));
}

export async function loadMockFile({ name, realPath }: FoundFile, query: object): Promise<object> {
  try {
    return await loadModel(realPath, name, query);
  } catch (error) {
    if (error instanceof VelocityError)
      error.message = error.message.replace(/^(?:.*?:\d+:\d+: )?/, '$&in the mock data: ');
    throw error;
  }
}

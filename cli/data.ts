import { readFileSync } from 'node:fs';
import { Fault, messageOf, type Source, toVelocityError } from '../lib/errors';
import { decodeData } from '../lib/loader/decode';
import { isModel } from '../lib/runtime/scope/model';
import { parseJsonData } from './json-data';
import { runScriptData, SCRIPT_EXTENSIONS } from './script-data';

async function readInput(): Promise<Buffer> {
  return Buffer.concat((await process.stdin.toArray()) as Buffer[]);
}

/** Reads a file, or standard input for `-`. */
export async function readSource(path: string, name = path): Promise<Source> {
  try {
    return path === '-' ? decodeData('<stdin>', await readInput()) : decodeData(name, readFileSync(path));
  } catch (cause) {
    throw toVelocityError(
      cause instanceof Fault ? cause : new Fault('not-found', `cannot read ${name}: ${messageOf(cause)}`),
    );
  }
}

export async function loadModel(path: string, name = path, query: object = {}): Promise<object> {
  const source = await readSource(path, name);
  try {
    const isScript = SCRIPT_EXTENSIONS.some((extension) => path.endsWith(extension));
    const model = isScript ? await runScriptData(path, source, query) : parseJsonData(source);
    if (isModel(model)) return model;
    throw new Fault('parse', 'the data must be an object of names and values', { source, offset: 0 });
  } catch (thrown) {
    throw toVelocityError(thrown);
  }
}

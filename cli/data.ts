/** Reads the data and the configuration that a command is given. */
import { readFileSync } from 'node:fs';
import { Fault, messageOf, type Source, toFault, toVelocityError } from '../lib/errors';
import { decodeData } from '../lib/loader/decode';
import { isModel } from '../lib/runtime/scope/model';
import { runScriptData, SCRIPT_EXTENSIONS } from './script-data';

/** Reads a file, or standard input for `-`. */
export async function readSource(path: string, name = path): Promise<Source> {
  try {
    return path === '-'
      ? decodeData('<stdin>', Buffer.concat((await process.stdin.toArray()) as Buffer[]))
      : decodeData(name, readFileSync(path));
  } catch (cause) {
    throw cause instanceof Fault ? cause : new Fault('not-found', `cannot read ${name}: ${messageOf(cause)}`);
  }
}

/** Loads JSON, or runs a script that gets the `query`. The message of any error starts with `context`. */
export async function loadModel(path: string, name = path, query: object = {}, context = ''): Promise<object> {
  try {
    const source = await readSource(path, name);
    const isScript = SCRIPT_EXTENSIONS.some((extension) => path.endsWith(extension));
    const model = isScript ? await runScriptData(path, source, query) : parseJsonData(source);
    if (isModel(model)) return model;
    throw new Fault('parse', 'the data must be an object of names and values', { source, offset: 0 });
  } catch (thrown) {
    const fault = toFault(thrown);
    throw toVelocityError(Object.assign(fault, { message: context + fault.message }));
  }
}

function parseJsonData(source: Source): unknown {
  try {
    return JSON.parse(source.text);
  } catch (error) {
    const reason = messageOf(error).replace(/(?:,| in JSON| after JSON) (?:at position|"|\.\.\.)[^]*/, '');
    throw new Fault('parse', `this is not valid JSON: ${reason}`, { source, offset: errorOffset(source.text) });
  }
}

/** JSON.parse does not always say where it failed, so this searches for the longest prefix that could begin JSON. */
function errorOffset(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (couldContinue(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function couldContinue(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const message = messageOf(error);
    return message.startsWith('Unexpected end') || Number(/at position (\d+)/.exec(message)?.[1]) >= start.length;
  }
}

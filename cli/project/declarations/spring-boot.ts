/** Reads the settings in Spring Boot's application.properties and application.yml. */
import { parseProperties } from '../../../lib/config/properties-syntax';
import type { Setting } from './declaration';

const PREFIX = /^(?:spring\.)?velocity\.(?:properties\.)?|^spring\.(?:messages|(?:web\.)?resources)\./;
const DEFAULT_ROOT: Setting = ['resourceLoaderPath', 'classpath:/templates/'];

export const propertySettings = (name: string, text: string): Setting[] =>
  parseProperties({ name, text }).map(({ key, value }) => [key, value]);

export function springBootSettings(name: string, text: string): Setting[] {
  const all = name.endsWith('.properties') ? propertySettings(name, text) : yamlSettings(text);
  const own = all.filter(([key]) => PREFIX.test(key)).map(([key, value]): Setting => [key.replace(PREFIX, ''), value]);
  const has = (pattern: RegExp): boolean => own.some(([key]) => pattern.test(key));
  // A suffix tells templates from other files only under a root.
  return has(/^suffix$/) && !has(/loader.?path$/i) ? [...own, DEFAULT_ROOT] : own;
}

/** Reads only nested keys with plain values or lists of them, which is all that these settings need. */
function yamlSettings(text: string): Setting[] {
  const settings: Setting[] = [];
  let open: { depth: number; key: string }[] = [];
  for (const line of text.split(/\r?\n/)) {
    const [, indent, key, rest = ''] = /^( *)(?:- +|["'[]*([\w.-]+)["'\]]* *:(?: +|$))(.*)/.exec(line) ?? [];
    if (indent === undefined) continue;
    if (key) open = [...open.filter(({ depth }) => depth < indent.length), { depth: indent.length, key }];
    const value = rest.replace(/(?:^|\s)#.*|["'[\]]/g, '').trim();
    if (value !== '') settings.push([open.map((step) => step.key).join('.'), value]);
  }
  return settings;
}

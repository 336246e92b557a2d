/** Reads the settings that Java, Kotlin, Groovy or Scala code makes with plain values. */
import type { Setting } from './declaration';

/** The keys that Velocity's RuntimeConstants stand for. */
const CONSTANTS: Readonly<Record<string, string>> = {
  VM_LIBRARY: 'velocimacro.library',
  VM_PERM_ALLOW_INLINE_REPLACE_GLOBAL: 'velocimacro.permissions.allow.inline.to.replace.global',
  VM_PERM_INLINE_LOCAL: 'velocimacro.permissions.allow.inline.local.scope',
  VM_CONTEXT_LOCALSCOPE: 'velocimacro.context.localscope',
  VM_MAX_DEPTH: 'velocimacro.max.depth',
  FILE_RESOURCE_LOADER_PATH: 'file.resource.loader.path',
  INPUT_ENCODING: 'input.encoding',
  SET_NULL_ALLOWED: 'directive.set.null.allowed',
  SPACE_GOBBLING: 'parser.space_gobbling',
  CHECK_EMPTY_OBJECTS: 'directive.if.empty_check',
  PARSER_HYPHEN_ALLOWED: 'parser.allow_hyphen_in_identifiers',
  COUNTER_NAME: 'directive.foreach.counter.name',
  COUNTER_INITIAL_VALUE: 'directive.foreach.counter.initial.value',
};

const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*")|\/\/.*|\/\*[^]*?\*\//g;
/** `setProperty("key", "value")`, or with a constant as the key. */
const PROPERTY =
  /\b(?:setProperty|addProperty|put)\(\s*(?:"([\w.-]+)"|[\w.]*?([A-Z_]+))\s*,\s*(?:"([^"]*)"|(\w+))\s*\)/g;
/** `setLayoutUrl("a.vm")`, `addBasenames("a", "b")` and the like. */
const SETTER = /\.(?:set|add)(\w+)\(\s*((?:"[^"]*"\s*,?\s*)+)\)/g;

export function javaSettings(_name: string, text: string): Setting[] {
  const code = text.replace(STRING_OR_COMMENT, '$1');
  const properties = [...code.matchAll(PROPERTY)].flatMap(([, key, constant = '', string, word = '']): Setting[] => {
    const [name, value] = [key ?? CONSTANTS[constant], string ?? /^(?:true|false|\d+)$/.exec(word)?.[0]];
    return name === undefined || value === undefined ? [] : [[name, value]];
  });
  // In code, nothing tells whether a suffix is that of Velocity's views or of another engine's.
  const setters = [...code.matchAll(SETTER)].filter(([, name]) => name !== 'Suffix');
  return [...properties, ...setters.map(([, name = '', values = '']): Setting => [name, values.replaceAll('"', '')])];
}

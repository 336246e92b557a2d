/** The tools follow the dialect of the render that calls them, so one set of tools serves engines of both. */
import { DEFAULT_DIALECT, DIALECTS } from '../config/dialects';
import { ambient } from '../runtime/ambient';
import { type Methods, overloadsNamed } from '../runtime/java/overloads';
import type { ToolRules } from '../runtime/tool-rules';

export function toolRules(): ToolRules {
  return ambient().behaviour.tools ?? DIALECTS[DEFAULT_DIALECT].language.tools;
}

/** A tool's methods, with those that VelocityTools 3 added if the dialect has them. */
export function withNewerMethods<State>(methods: Methods<State>, newer: Methods<State>): () => Methods<State> {
  const overloaded = Object.keys(newer).map(
    (name) => [name, [...overloadsNamed(methods, name), ...overloadsNamed(newer, name)]] as const,
  );
  const all = { ...methods, ...Object.fromEntries(overloaded) };
  return () => (toolRules().hasNewerMethods ? all : methods);
}

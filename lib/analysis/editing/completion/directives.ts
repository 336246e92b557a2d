import { suppliedMacros } from '../../checks/macro-calls';
import { describeMacro } from '../describe';
import { BODY, directivesOf, synopsisOf } from '../directives';
import { reachableMacros } from '../macros';
import type { DraftFile } from '../project';
import type { Suggestion } from './suggestion';

/** After `#`, or with `hasBody` after `#@`, which only a macro can follow. */
export function directiveSuggestions(file: DraftFile, hasBody: boolean): Suggestion[] {
  const { snapshot } = file.checker;
  const callOf = (name: string, parameters: readonly string[]): Suggestion => {
    const rest = `(${parameters.map((parameter) => `‹$${parameter}›`).join(' ')})${hasBody ? BODY : ''}`;
    return { name, kind: 'macro', detail: synopsisOf(hasBody ? `@${name}` : name, rest), rest };
  };
  const macros = reachableMacros(file).map((macro) => {
    const { name, parameters } = macro.part.node;
    return {
      ...callOf(
        name,
        parameters.map((parameter) => parameter.name),
      ),
      paragraphs: describeMacro(macro),
    };
  });
  if (hasBody) return macros;
  const directives = [...directivesOf(snapshot)].map(([name, { rest, summary }]): Suggestion => {
    return { name, kind: 'directive', detail: synopsisOf(name, rest), paragraphs: [{ text: summary }], rest };
  });
  const supplied = [...suppliedMacros(snapshot)].map(([name, { parameters }]) => callOf(name, parameters));
  return [...directives, ...macros, ...supplied];
}

import { describeValue } from '../../../runtime/values/kinds';
import { isIdentifier } from '../../../syntax/references';
import { bindingsAt, isInBody, madeBy } from '../bindings';
import { asJson, describeBinding, shortened } from '../describe';
import { partsOfKind } from '../parts';
import { type DraftFile, wholeOf } from '../project';
import { loopVariablesAt, Sampler } from '../samples';
import type { Suggestion } from './suggestion';

/** For the reference that starts at `offset`. */
export function variableSuggestions(file: DraftFile, offset: number): Suggestion[] {
  const { behaviour, cache } = file.checker.snapshot;
  const { models, globals } = new Sampler(file);
  const variable = (name: string, detail?: string): Suggestion => ({ name, kind: 'variable', detail });
  const isInMacro = partsOfKind(file.parts, 'macro').some((macro) => isInBody(macro, offset));
  return [
    ...[...bindingsAt(file, offset)].map((binding) => variable(binding.name, describeBinding(binding))),
    ...[...loopVariablesAt(file, offset).keys()].map((name) => variable(name, 'set by the loop')),
    ...(isInMacro ? [variable(behaviour.bodyName, 'the body of a call with #@')] : []),
    ...models.flatMap(Object.entries).map(([name, value]) => variable(name, shortened(asJson(value), 80))),
    ...Object.entries(globals).map(([name, value]) => variable(name, describeValue(value))),
    ...namesFromModel(wholeOf(file), offset).map((name) => variable(name, 'used in this file')),
  ].filter(({ name }) => isIdentifier(name, cache.settings.syntax));
}

/** Without mock data, the file's other references show what the model has. */
function namesFromModel(file: DraftFile, typing: number): string[] {
  const { bodyName, counterName, hasNextName } = file.checker.snapshot.behaviour;
  const bound = file.parts.flatMap((part) => madeBy(file, part)).map(({ name }) => name);
  const own = new Set([...bound, 'foreach', bodyName, counterName, hasNextName]);
  return partsOfKind(file.parts, 'reference')
    .filter(({ node, offset }) => offset !== typing && !own.has(node.name))
    .map(({ node }) => node.name);
}

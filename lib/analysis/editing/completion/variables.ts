import { describeValue } from '../../../runtime/values/kinds';
import { declaredNames } from '../../declared-names';
import { type Binding, bindingsAt, bodyAround, madeBy } from '../bindings';
import { asJson, describeBinding, shortened } from '../describe';
import { partsOfKind } from '../parts';
import type { DraftFile } from '../project';
import { loopVariablesAt, Sampler } from '../samples';
import type { Suggestion } from './suggestion';

export const isIdentifier = (name: unknown, { checker }: DraftFile): name is string =>
  typeof name === 'string' &&
  (checker.snapshot.cache.settings.syntax.hyphensInNames ? /^[a-z_][\w-]*$/i : /^[a-z_]\w*$/i).test(name);

/** For the reference that starts at `offset`. */
export function variableSuggestions(cut: DraftFile, whole: DraftFile, offset: number): Suggestion[] {
  const { models, globals } = new Sampler(cut);
  const variable = (name: string, detail?: string): Suggestion => ({ name, kind: 'variable', detail });
  const declared = declaredNames(whole.source).map((origin): Binding => ({
    ...origin,
    file: whole,
    origin,
    isCertain: true,
  }));
  const bindings = [...bindingsAt(cut, offset), ...declared];
  const isInMacro = partsOfKind(cut.parts, 'macro').some((part) => bodyAround(part, offset));
  return [
    ...bindings.map((binding) => variable(binding.name, describeBinding(binding))),
    ...[...loopVariablesAt(cut, offset).keys()].map((name) => variable(name, 'set by the loop')),
    ...(isInMacro ? [variable(cut.checker.snapshot.behaviour.bodyName, 'the body of a call with #@')] : []),
    ...models.flatMap(Object.entries).map(([name, value]) => variable(name, shortened(asJson(value), 80))),
    ...Object.entries(globals).map(([name, value]) => variable(name, describeValue(value))),
    ...namesFromModel(whole, offset).map((name) => variable(name, 'used in this file')),
  ].filter(({ name }) => isIdentifier(name, cut));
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

import type { Limits } from '../runtime/ambient';
import type { Behaviour } from '../runtime/behaviour';
import { scopeControlledBy } from './keys';
import { type PropertyValues, toBoolean } from './property-values';

/** The defaults are those of Velocity 1.7. */
export function readBehaviour(values: PropertyValues, limits: Limits): Behaviour {
  const strictReferences = values.boolean('strictReferences') ?? false;
  const scopeControls = readScopeControls(values);
  return Object.freeze({
    counterName: values.variableName('counterName') ?? 'velocityCount',
    counterStart: values.integer('counterStart') ?? 1,
    hasNextName: values.variableName('hasNextName') ?? 'velocityHasNext',
    maxLoops: values.limit('maxLoops') ?? Infinity,
    skipInvalidLoops: values.boolean('skipInvalidLoops') ?? !strictReferences,
    maxParseDepth: values.limit('maxParseDepth') ?? 10,
    maxMacroDepth: values.limit('maxMacroDepth') ?? 20,
    maxDefineDepth: values.integer('maxDefineDepth') ?? 2,
    allowInlineMacros: values.boolean('allowInlineMacros') ?? true,
    inlineMacrosReplace: values.boolean('inlineMacrosReplace') ?? false,
    inlineMacrosAreLocal: values.boolean('inlineMacrosAreLocal') ?? false,
    macroVariablesAreLocal: values.boolean('macroVariablesAreLocal') ?? false,
    strictMacroArguments: values.boolean('strictMacroArguments') ?? false,
    bodyName: values.variableName('bodyName') ?? 'bodyContent',
    strictReferences,
    strictEscapes: values.boolean('strictEscapes') ?? false,
    strictMath: values.boolean('strictMath') ?? false,
    interpolateStrings: values.boolean('interpolateStrings') ?? true,
    allowNullAssignment: values.boolean('allowNullAssignment') ?? false,
    conditionsCheckText: values.boolean('conditionsCheckText') ?? true,
    includeErrorStart: values.text('includeErrorStart') ?? '<!-- include error :',
    includeErrorEnd: values.text('includeErrorEnd') ?? 'see error log -->',
    hasLoopControl: scopeControls.delete('foreach'),
    scopeControls,
    limits,
  });
}

function readScopeControls({ all }: PropertyValues): Set<string> {
  const scopes = new Set(['foreach']);
  for (const property of all) {
    const scope = scopeControlledBy(property.key);
    if (scope === undefined) continue;
    if (toBoolean(property)) scopes.add(scope);
    else scopes.delete(scope);
  }
  return scopes;
}

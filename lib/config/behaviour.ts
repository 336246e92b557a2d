/** Reads the parser's and the runtime's settings from the properties, with the dialect's rules as the defaults. */
import type { Behaviour } from '../runtime/behaviour';
import { GOBBLING_MODES } from '../syntax/ast';
import type { SyntaxOptions } from '../syntax/grammar';
import type { Dialect } from './dialects';
import { scopeControlledBy } from './keys';
import type { Options } from './options';
import { type PropertyValues, toBoolean } from './property-values';

export function readSyntax(
  values: PropertyValues,
  { grammar }: Dialect,
  { limits, directives }: Options,
): SyntaxOptions {
  return {
    ...grammar,
    spaceGobbling: values.choice('spaceGobbling', GOBBLING_MODES) ?? grammar.spaceGobbling,
    hyphensInNames: values.boolean('hyphensInNames') ?? grammar.hyphensInNames,
    interpolateStrings: values.boolean('interpolateStrings') ?? true,
    strictEscapes: values.boolean('strictEscapes') ?? false,
    nesting: limits.nesting,
    directives,
  };
}

export function readBehaviour(
  values: PropertyValues,
  { language }: Dialect,
  { limits, directives }: Options,
): Behaviour {
  const strictReferences = values.boolean('strictReferences') ?? false;
  const scopeControls = readScopeControls(values);
  return Object.freeze({
    ...language,
    counterName: values.variableName('counterName') ?? language.counterName,
    counterStart: values.integer('counterStart') ?? 1,
    hasNextName: values.variableName('hasNextName') ?? language.hasNextName,
    emptyIsFalse: values.boolean('emptyIsFalse') ?? language.emptyIsFalse,
    immutableRanges: values.boolean('immutableRanges') ?? language.immutableRanges,
    keepsOldMacroRules: values.boolean('keepsOldMacroRules') ?? language.keepsOldMacroRules,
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
    allowNullAssignment: values.boolean('allowNullAssignment') ?? language.allowNullAssignment,
    conditionsCheckText: values.boolean('conditionsCheckText') ?? language.conditionsCheckText,
    includeErrorStart: values.text('includeErrorStart') ?? language.includeErrorStart,
    includeErrorEnd: values.text('includeErrorEnd') ?? language.includeErrorEnd,
    hasLoopControl: scopeControls.delete('foreach'),
    scopeControls,
    limits,
    directives,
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

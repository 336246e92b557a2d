import type { Source } from '../errors';
import type { Behaviour } from '../runtime/behaviour';
import { DEFAULT_VALUE, type Macro, type LazyCode, type Template } from '../runtime/flow/program';
import type { Slots } from '../runtime/scope/slots';
import type * as ast from '../syntax/ast';
import { factsOf } from '../syntax/facts';
import { bodyOf } from '../syntax/walk';
import { gobble } from '../syntax/whitespace/gobble';
import { loweringOf } from './lower/lower';
import { type VariableUses, variableUsesOf } from './lower/variable-uses';
import { TieredCode } from './tiered-code';

/**
 * A parameter's default becomes the statement `#set($<default> = …)`, so that it can be compiled like any other code.
 */
function settingDefault(
  value: ast.Expression,
  { offset, end, nameSpan, clauses }: ast.MacroDefinition,
): ast.Assignment {
  const variable = { name: DEFAULT_VALUE, nameSpan, members: [], quiet: false, spelling: '', offset, end };
  return { kind: 'set', target: { kind: 'reference', ...variable }, value, offset, end, clauses };
}

/** A file that has been parsed, and is compiled as its parts are needed. */
export class CompiledTemplate implements Template {
  readonly source: Source;
  readonly code: LazyCode;
  slotsUsed = 0;
  readonly uses: VariableUses | undefined;
  readonly macros = new Map<string, Macro[]>();

  constructor(
    readonly syntax: ast.Template,
    behaviour: Behaviour,
    slots: Slots,
    warnsOfSlips: boolean,
  ) {
    this.source = syntax.source;
    this.uses = warnsOfSlips ? variableUsesOf(factsOf(syntax)) : undefined;
    const lowering = loweringOf(this, syntax, behaviour, slots, this.uses);
    // A fast path keeps variables where the search for a near name could not see them.
    const level = warnsOfSlips ? 'unguarded' : 'wide';
    const lazyCodeOf = (body: ast.Body, offset: number): LazyCode =>
      new TieredCode(lowering.at(offset), () => lowering.body(body), level);
    const { body, macros } = gobble(syntax);
    this.code = lazyCodeOf(body, 0);
    for (const definition of macros) {
      const { name, parameters, offset } = definition;
      const parameterSlots = parameters.map((parameter) => slots.of(parameter.name));
      const defaults = parameters.map(
        ({ fallback }) => fallback && lazyCodeOf([settingDefault(fallback, definition)], offset),
      );
      const macro = { template: this, parameterSlots, defaults, code: lazyCodeOf(bodyOf(definition), offset) };
      if (this.macros.get(name)?.push(macro) === undefined) this.macros.set(name, [macro]);
    }
  }
}

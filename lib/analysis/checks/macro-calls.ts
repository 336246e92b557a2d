/** What the checks of macros share. */
import type { Snapshot } from '../../engine/snapshot';
import { SPRING_CONTEXT, SPRING_MACROS, type SpringMacro } from '../../runtime/flow/spring';
import type { MacroCall } from '../../syntax/ast';
import { nodesOfKind } from '../../syntax/walk';
import { type ParsedTemplate, type Span, spanOf } from './check';

/** Without parentheses, `#name` is more often a colour or an anchor than a call. */
export function macroCallsIn({ syntax }: ParsedTemplate): MacroCall[] {
  return nodesOfKind(syntax, 'call').filter(({ parenthesized, isDirective }) => parenthesized && !isDirective);
}

/** From the `#` to the end of the name, with its braces. */
export function headOf({ name, offset }: MacroCall, { source }: ParsedTemplate): Span {
  const { end } = spanOf(name, source, offset);
  return { offset, end: source.text[offset + 1] === '{' ? end + 1 : end };
}

/** Spring's macros, if the tools supply them. */
export function suppliedMacros({ cache }: Snapshot): ReadonlyMap<string, SpringMacro> {
  return SPRING_CONTEXT in (cache.options.globals ?? {}) ? SPRING_MACROS : new Map();
}

import { Fault } from '../../errors';
import { Block } from './block';
import { authored, concatenate, type Text } from '../text/markup';
import type { MemberName } from '../members/member-name';
import { readProperty } from '../members/properties';
import { isInt32, numberText } from '../values/numbers';
import type { Output } from '../text/output';
import type { Context } from './program';
import { Exit } from '../scope/scope-control';
import { stringify } from '../values/stringify';
import type { Variable } from '../scope/variables';

export interface PrintSite {
  readonly spelling: string;
  readonly quiet: boolean;
  /** The variable's name, if the reference is exactly `$name`. */
  readonly plainName: string | undefined;
  readonly backslashes: number;
  readonly prefix: string;
}

/** Nearly all that pages print is short strings with nothing to escape, and integers. */
export function print(out: string, value: unknown, output: Output, context: Context, site: PrintSite): string {
  if (typeof value === 'string') return output.takesAsItIs(value) ? out + value : output.write(out, value);
  if (typeof value === 'number') return out + (isInt32(value) ? value : numberText(value));
  return printValue(out, value, context) ?? out + nullText(context, site);
}

export interface PathSite {
  readonly textBefore: string;
  readonly properties: readonly MemberName[];
  readonly site: PrintSite;
}

export function printPath(
  out: string,
  context: Context,
  variable: Variable,
  { textBefore, properties, site }: PathSite,
): string {
  const withText = out + textBefore;
  try {
    let value = context.get(variable);
    for (const property of properties) value = readProperty(value, property);
    return print(withText, value, context.render.output, context, site);
  } catch (thrown) {
    // An argument or a block may #stop, and the text before it has been printed by then.
    if (thrown instanceof Exit) thrown.out ??= withText;
    throw thrown;
  }
}

/** Appends a reference to a simple string. */
export function interpolate(text: Text, value: unknown, context: Context, site: PrintSite): Text {
  const piece = typeof value === 'string' ? value : value instanceof Block ? value.textIn(context) : stringify(value);
  return concatenate(text, piece ?? authored(nullText(context, site)));
}

/** Undefined if the value has no text. */
function printValue(out: string, value: unknown, context: Context): string | undefined {
  if (value instanceof Block) return value.isExhausted() ? undefined : value.print(out, context);
  const text = stringify(value);
  return text === null ? undefined : context.render.output.write(out, text);
}

function nullText(context: Context, site: PrintSite): string {
  if (site.quiet) return '';
  if (!context.render.behaviour.strictReferences) return asWritten(context, site);
  throw new Fault('render', `${site.spelling} is null; write $!${site.spelling.slice(1)} if it may be`);
}

/** A macro's parameter prints as the caller wrote the argument. */
function asWritten(context: Context, { plainName, spelling }: PrintSite): string {
  return (plainName === undefined ? undefined : context.argumentSpelling(plainName)) ?? spelling;
}

/**
 * A reference after backslashes. Each pair prints as one, and an odd one prints the reference as written.
 * Before a null reference Java keeps the odd one, or, if there is none, all the pairs.
 */
export function printAfterBackslashes(out: string, value: unknown, context: Context, site: PrintSite): string {
  const halved = '\\'.repeat(site.backslashes >> 1);
  if (site.backslashes % 2 === 1) return out + halved + (value == null ? '\\' : '') + asWritten(context, site);
  if (value != null) return print(out + halved + site.prefix, value, context.render.output, context, site);
  const { strictEscapes, strictReferences } = context.render.behaviour;
  const kept = strictReferences ? '' : halved.repeat(strictEscapes ? 1 : 2) + site.prefix;
  return out + kept + nullText(context, site);
}

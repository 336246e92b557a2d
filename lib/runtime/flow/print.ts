import { Fault } from '../../errors';
import { escapeSpecials, hasSpecials } from '../text/html';
import { authored, concatenate, isText, type Text } from '../text/markup';
import { isInt32, numberText } from '../values/numbers';
import { stringify } from '../values/stringify';
import { Block } from './block';
import type { RenderFrame } from './program';
import { argumentSpelling } from './value-call';

export interface PrintSite {
  readonly spelling: string;
  readonly quiet: boolean;
  /** The variable, if the reference is exactly `$name`, and so may be a parameter. */
  readonly slot: number | undefined;
  /** How the argument was written, if the variable is the parameter of an inlined macro. */
  readonly argument: string | undefined;
  readonly backslashes: number;
  readonly prefix: string;
}

/** A longer string has to be counted, so it cannot go straight onto the output. */
const SHORT = 256;

/** Nearly all that pages print is short strings with nothing to escape, and integers. */
export function printHtml(out: string, value: unknown, frame: RenderFrame, site: PrintSite): string {
  if (typeof value !== 'string' || value.length >= SHORT) return print(out, value, frame, site);
  return hasSpecials(value) ? printEscaped(out, value, frame) : out + value;
}

function printEscaped(out: string, value: string, { render }: RenderFrame): string {
  return render.output.writeAs(out, value, escapeSpecials(value));
}

export function printUnescaped(out: string, value: unknown, frame: RenderFrame, site: PrintSite): string {
  return typeof value === 'string' && value.length < SHORT ? out + value : print(out, value, frame, site);
}

export function print(out: string, value: unknown, frame: RenderFrame, site: PrintSite): string {
  if (typeof value === 'number') return out + (isInt32(value) ? value : numberText(value));
  if (value == null) return out + nullText(frame, site);
  if (isText(value)) return frame.render.output.write(out, value);
  if (value instanceof Block) return value.isExhausted() ? out + nullText(frame, site) : value.print(out, frame);
  const text = stringify(value);
  return text === null ? out + nullText(frame, site) : frame.render.output.write(out, text);
}

/** Appends a reference to a string. */
export function interpolate(text: Text, value: unknown, frame: RenderFrame, site: PrintSite): Text {
  const piece = typeof value === 'string' ? value : value instanceof Block ? value.textIn(frame) : stringify(value);
  return concatenate(text, piece ?? authored(nullText(frame, site)));
}

function nullText(frame: RenderFrame, site: PrintSite): string {
  if (site.quiet) return '';
  if (!frame.render.behaviour.strictReferences) return asWritten(frame, site);
  throw new Fault('render', `${site.spelling} is null; write $!${site.spelling.slice(1)} if it may be`);
}

function asWritten(frame: RenderFrame, { slot, argument, spelling }: PrintSite): string {
  return (slot === undefined ? argument : argumentSpelling(frame, slot)) ?? spelling;
}

/**
 * A reference after backslashes. Each pair prints as one, and an odd one prints the reference as written.
 * Before a null reference Java keeps the odd one, or, if there is none, all the pairs.
 */
export function printAfterBackslashes(out: string, value: unknown, frame: RenderFrame, site: PrintSite): string {
  const halved = '\\'.repeat(site.backslashes >> 1);
  if (site.backslashes % 2 === 1) return out + halved + (value == null ? '\\' : '') + asWritten(frame, site);
  if (value != null) return print(out + halved + site.prefix, value, frame, site);
  const { strictEscapes, strictReferences } = frame.render.behaviour;
  const kept = strictReferences ? '' : halved.repeat(strictEscapes ? 1 : 2) + site.prefix;
  return out + kept + nullText(frame, site);
}

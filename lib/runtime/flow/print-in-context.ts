/** The quick ways of escaping by context: a step that the same text made before, and a harmless value in plain HTML. */
import type { TextSite } from '../context/placed-output';
import type { TrackedOutput } from '../context/tracked-output';
import { hasSpecials } from '../text/html';
import { isInt32, numberText } from '../values/numbers';
import type { Later } from '../waiting/pending';
import { print, type PrintSite, SHORT } from './print';
import type { RenderFrame } from './program';

export function printText(out: string, site: TextSite, output: TrackedOutput): string {
  if (output.position !== site.from) return output.learn(out, site);
  output.position = site.to;
  return out + site.text;
}
printText.neverWaits = true;

export function printInContext(out: string, value: unknown, frame: RenderFrame, site: PrintSite): Later<string> {
  const output = frame.render.output as TrackedOutput;
  if (typeof value !== 'string') return printOther(out, value, frame, site);
  if (!output.position?.isPlain || value.length >= SHORT) return output.data(out, value, site.place);
  return hasSpecials(value) ? output.escaped(out, value) : output.asItIs(out, value);
}

function printOther(out: string, value: unknown, frame: RenderFrame, site: PrintSite): Later<string> {
  if (typeof value !== 'number') return print(out, value, frame, site);
  const output = frame.render.output as TrackedOutput;
  if (isInt32(value) && output.position?.takesDigits) return output.asItIs(out, `${value}`);
  const text = numberText(value);
  return output.position?.isPlain ? output.asItIs(out, text) : output.data(out, text, site.place);
}

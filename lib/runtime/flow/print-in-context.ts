/**
 * Printing with `escape: 'context'`. Two cases are quick: a harmless value in plain HTML, and repeating what the same
 * place did last time (see context/steps.ts).
 */
import { TextSite, type ValueStep } from '../context/steps';
import type { TrackedOutput } from '../context/tracked-output';
import { afterInteger, stepOverString } from '../context/value-table';
import { hasSpecials } from '../text/html';
import { isInt32, numberText } from '../values/numbers';
import { andThen } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { print, type PrintSite, SHORT } from './print';
import type { RenderFrame } from './program';

/** A reference and the text after it, which one call prints together to keep compiled code short. */
export class ValueSite extends TextSite {
  lastStep: ValueStep | undefined = undefined;

  constructor(
    readonly reference: PrintSite,
    textAfter: string,
  ) {
    super(textAfter);
  }
}

export function printText(out: string, site: TextSite, output: TrackedOutput): string {
  if (output.position !== site.from) return output.learn(out, site);
  output.position = site.to;
  return out + site.text;
}
printText.neverWaits = true;

export function printInContext(out: string, value: unknown, frame: RenderFrame, site: ValueSite): MaybePending<string> {
  const output = frame.render.output as TrackedOutput;
  if (typeof value !== 'string' || value.length >= SHORT) return printOther(out, value, frame, site);
  if (!output.position?.isPlain) return printText(printOutsidePlain(out, value, output, site), site, output);
  return printText(hasSpecials(value) ? output.escaped(out, value) : output.asItIs(out, value), site, output);
}

function printOutsidePlain(out: string, text: string, output: TrackedOutput, site: ValueSite): string {
  const { position } = output;
  const { lastStep } = site;
  if (lastStep && lastStep.from === position && lastStep.value.text === text) return output.take(out, lastStep);
  const { place } = site.reference;
  if (!position || position.rewriteIf) return output.data(out, text, place);
  return output.take(out, (site.lastStep = stepOverString(position, { text, place })));
}

function printOther(out: string, value: unknown, frame: RenderFrame, site: ValueSite): MaybePending<string> {
  const output = frame.render.output as TrackedOutput;
  const printed =
    typeof value === 'number' || typeof value === 'boolean'
      ? printScalar(out, value, output, site)
      : print(out, value, frame, site.reference);
  return typeof printed === 'string' ? printText(printed, site, output) : printTextLater(printed, site, output);
}

function printTextLater(printed: MaybePending<string>, site: TextSite, output: TrackedOutput): MaybePending<string> {
  return andThen(printed, (out) => printText(out, site, output));
}

function printScalar(out: string, value: number | boolean, output: TrackedOutput, site: ValueSite): string {
  const { position: from } = output;
  if (!isInt32(value) || value < 0 || !from) {
    const text = typeof value === 'number' ? numberText(value) : String(value);
    return from?.isPlain ? output.asItIs(out, text) : printOutsidePlain(out, text, output, site);
  }
  const text = `${value}`;
  const to = from.isPlain ? from : afterInteger(from);
  if (to === from && !from.mayBeAmended) return output.asItIs(out, text);
  if (!to) return printOutsidePlain(out, text, output, site);
  return output.take(out, { value: { text, place: site.reference.place }, from, printed: text, to });
}

import type { Ambient } from '../ambient';
import { TrackedOutput } from '../context/tracked-output';
import type { Text } from '../text/markup';
import { Output, type Purpose } from '../text/output';
import { whenSettled } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import type { Code, RenderFrame } from './program';
import { Exit } from './unwind';

export function createOutput(render: Ambient, purpose: Purpose): Output {
  return render.escaping === 'context' ? new TrackedOutput(render, purpose) : new Output(render, purpose);
}

/** Runs statements for their text, as a double-quoted string does. */
export function capture(code: Code, frame: RenderFrame): MaybePending<Text> {
  return captureIn(createOutput(frame.render, 'capture'), code, frame);
}

export function captureIn(output: Output, code: Code, frame: RenderFrame): MaybePending<Text> {
  const { render } = frame;
  const outer = render.output;
  const ended = (out: string): MaybePending<Text> => {
    render.output = outer;
    return output.toValue(out);
  };
  const interrupted = (thrown: unknown): never => {
    render.output = outer;
    // What was captured up to a #break or #stop is not part of the page.
    if (thrown instanceof Exit) thrown.out = undefined;
    throw thrown;
  };
  let out: MaybePending<string>;
  try {
    render.output = output;
    out = code('', frame);
  } catch (thrown) {
    return interrupted(thrown);
  }
  return typeof out === 'string' ? ended(out) : whenSettled(out, ended, interrupted);
}

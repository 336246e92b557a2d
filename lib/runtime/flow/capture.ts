import type { Ambient } from '../ambient';
import { TrackedOutput } from '../context/tracked-output';
import type { Text } from '../text/markup';
import { Output, type Purpose } from '../text/output';
import { start, wait } from '../waiting/coroutine';
import type { Coroutine, Later } from '../waiting/pending';
import { Exit } from './exit';
import type { Code, RenderFrame } from './program';

export function createOutput(render: Ambient, purpose: Purpose): Output {
  return render.escaping === 'context' ? new TrackedOutput(render, purpose) : new Output(render, purpose);
}

/** Runs statements for their text, as a double-quoted string does. */
export function capture(code: Code, frame: RenderFrame): Later<Text> {
  return captureIn(createOutput(frame.render, 'capture'), code, frame);
}

export function captureIn(output: Output, code: Code, frame: RenderFrame): Later<Text> {
  return start(runInto(output, code, frame));
}

function* runInto(output: Output, code: Code, frame: RenderFrame): Coroutine<Text> {
  const { render } = frame;
  const outer = render.output;
  render.output = output;
  try {
    return output.toValue(yield* wait(code('', frame)));
  } catch (thrown) {
    // What was captured up to a #break or #stop is not part of the page.
    if (thrown instanceof Exit) thrown.out = undefined;
    throw thrown;
  } finally {
    render.output = outer;
  }
}

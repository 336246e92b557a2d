import type { Ambient } from '../ambient';
import { TrackedOutput } from '../context/tracked-output';
import type { Text } from '../text/markup';
import { Output, type Purpose } from '../text/output';
import { Exit } from './exit';
import type { Code, RenderFrame } from './program';

export function createOutput(render: Ambient, purpose: Purpose): Output {
  return render.escaping === 'context' ? new TrackedOutput(render, purpose) : new Output(render, purpose);
}

/** Runs statements for their text, as a double-quoted string does. */
export function capture(code: Code, frame: RenderFrame): Text {
  return captureFor('capture', code, frame);
}

export function captureFor(purpose: Purpose, code: Code, frame: RenderFrame): Text {
  const { render } = frame;
  const outer = render.output;
  const output = (render.output = createOutput(render, purpose));
  try {
    return output.toValue(code('', frame));
  } catch (thrown) {
    // What was captured up to a #break or #stop is not part of the page.
    if (thrown instanceof Exit) thrown.out = undefined;
    throw thrown;
  } finally {
    render.output = outer;
  }
}

import type { Text } from '../text/markup';
import { Output } from '../text/output';
import { Exit } from './exit';
import type { Code, RenderFrame } from './program';

/** Runs statements for their text, as a double-quoted string does. */
export function capture(code: Code, frame: RenderFrame): Text {
  const { render } = frame;
  const outer = render.output;
  const output = (render.output = new Output(render, 'capture'));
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

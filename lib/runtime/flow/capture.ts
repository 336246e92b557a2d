import type { Text } from '../text/markup';
import { Output } from '../text/output';
import type { Context, Linked, Statements } from './program';
import { Exit } from '../scope/scope-control';

/** Runs statements for their text, as a double-quoted string does. */
export function capture(run: Statements, context: Context, linked: Linked): Text {
  const { render } = context;
  const outer = render.output;
  const output = (render.output = new Output(outer.escapes, true, outer.chunkLength));
  try {
    return output.toValue(run('', context, linked));
  } catch (thrown) {
    // What was captured up to a #break or #stop is not part of the page.
    if (thrown instanceof Exit) thrown.out = undefined;
    throw thrown;
  } finally {
    render.output = outer;
  }
}

/** `$render`: RenderTool. */
import { Fault } from '../errors';
import { ambient } from '../runtime/ambient';
import { PageRender } from '../runtime/flow/render';
import type { Methods } from '../runtime/java/overloads';
import type { Text } from '../runtime/text/markup';
import { awaited } from '../runtime/values/later';
import { onText, Tool } from './tool';

const MAX_PASSES = 20;

function evaluate(source: string): Text | null {
  const render = ambient();
  try {
    return render instanceof PageRender ? awaited<Text>(source, () => render.evaluateApart(source)) : null;
  } catch (thrown) {
    if (!(thrown instanceof Fault) || thrown.code !== 'parse') throw thrown;
    render.warn(`$render gives null, as in Java: ${thrown.message}`, thrown.place);
    return null;
  }
}

/** The pass that changes nothing is dropped, since it would make markup of all the data. */
function recurse(source: string): Text | null {
  let result = evaluate(source);
  for (let pass = 1; result !== null && pass < MAX_PASSES; pass++) {
    const next = evaluate(result.toString());
    if (next?.toString() === result.toString()) break;
    result = next;
  }
  return result;
}

const methods: Methods<undefined> = { eval: onText([], evaluate), recurse: onText([], recurse) };

export function renderTool(): Tool<undefined> {
  return new Tool(undefined, methods, () => 'RenderTool');
}

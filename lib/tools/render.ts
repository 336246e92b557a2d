/** `$render`: RenderTool. */
import { Fault } from '../errors';
import { ambient } from '../runtime/ambient';
import { runningTemplates } from '../runtime/flow/guard';
import { PageRender } from '../runtime/flow/render';
import type { Methods } from '../runtime/java/overloads';
import type { Text } from '../runtime/text/markup';
import { startCoroutine, wait } from '../runtime/waiting/coroutine';
import { type Coroutine, Pending } from '../runtime/waiting/pending';
import { onText, Tool } from './tool';

const MAX_PASSES = 20;

function* evaluate(source: string): Generator<Pending, Text | null> {
  const render = ambient();
  try {
    return render instanceof PageRender ? yield* wait(render.evaluateApart(source)) : null;
  } catch (thrown) {
    if (!(thrown instanceof Fault) || thrown.code !== 'parse') throw thrown;
    render.warn(`$render gives null, as in Java: ${thrown.message}`, thrown.place);
    return null;
  }
}

/** Evaluates until the text stops changing. That last result is discarded: in it, the data would count as markup. */
function* recurse(source: string): Coroutine<Text | null> {
  let result = yield* evaluate(source);
  for (let pass = 1; result !== null && pass < MAX_PASSES; pass++) {
    const next: Text | null = yield* evaluate(result.toString());
    if (next?.toString() === result.toString()) break;
    result = next;
  }
  return result;
}

const methods: Methods<undefined> = runningTemplates({
  eval: onText([], (source) => startCoroutine(evaluate(source))),
  recurse: onText([], (source) => startCoroutine(recurse(source))),
});

export function renderTool(): Tool<undefined> {
  return new Tool(undefined, methods, () => 'RenderTool');
}

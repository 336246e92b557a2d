/**
 * What `body.html` makes. Its transform needs HTML at once, but a string, a kept fragment or a screen finds its place
 * only later. So the result keeps the body, and is made again for a place where the body's values are written otherwise.
 */
import { failureOf, Fault, type Place } from '../../errors';
import { Markup, type Text } from '../text/markup';
import { Datum } from '../text/pieces';
import { andThen, startCoroutine, wait } from '../waiting/coroutine';
import { wrapIfPromise, type Coroutine, type MaybePending, withoutWaiting } from '../waiting/pending';

/** The body's HTML, as it is written for the place where it is expected to land. */
export class Draft extends Markup {
  readonly #body: Markup;

  constructor(html: string, body: Markup) {
    super(html);
    this.#body = body;
  }

  get body(): Markup {
    return this.#body;
  }
}

const htmlOf = (result: unknown): string | undefined =>
  typeof result === 'string' ? result : result instanceof Markup ? result.toHtml() : undefined;

/** `result` is what `transform` gave for `draft`. A string is markup, and anything else is a value like any other. */
export function transformedBody(
  draft: Text,
  result: unknown,
  transform: (html: Text) => unknown,
  place: Place,
): unknown {
  const text = htmlOf(result);
  if (text === undefined) return result;
  if (!(draft instanceof Draft)) return typeof result === 'string' ? new Markup(result) : result;
  let last = { html: draft.toString(), text };
  const resultFor = (html: string): MaybePending<string> => {
    if (html === draft.toString()) return text;
    if (html === last.html) return last.text;
    return andThen(
      startCoroutine(transformAgain(html, transform, place)),
      (again) => (last = { html, text: again }).text,
    );
  };
  return new Datum({ text, place, transformed: { body: draft.body, resultFor } });
}

function* transformAgain(html: string, transform: (html: Text) => unknown, place: Place): Coroutine<string> {
  let result: unknown;
  try {
    result = yield* wait(wrapIfPromise(transform(html)));
  } catch (thrown) {
    throw failureOf('the transform of body.html()', thrown, place);
  }
  const text = htmlOf(withoutWaiting(result));
  if (text !== undefined) return text;
  throw new Fault('render', 'the transform of body.html() gave a string for one place, and none for another', place);
}

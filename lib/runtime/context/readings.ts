/**
 * Several ways to read the same text, where it takes a full parser to tell which is the browser's: whether a slash
 * divides, or whether an end tag closes an `<svg>`. All are followed until they agree again or prove impossible.
 */
import { escapeHtml } from '../text/html';
import type { Value } from '../text/pieces';
import { advise, REPLACEMENT } from './advice';
import { Context } from './context';

const MAX_READINGS = 8;

/** Comparing readings is slow, and they come together only where a tag, a statement or a line ends. */
const MAY_REUNITE = '>;\n';

interface State {
  readonly others: readonly Context[];
  /** Whether there were too many to follow them all. */
  readonly isIncomplete: boolean;
}

/** `inner` is the likeliest reading. */
export class Readings extends Context<State> {
  readonly language = 'readings';
  declare readonly inner: Context;

  /** The likeliest comes first. */
  static of(candidates: readonly Context[], wasIncomplete = false): Context {
    const all = candidates.flatMap((reading) => (reading instanceof Readings ? reading.all : [reading]));
    const possible = all.some(({ isImpossible }) => !isImpossible) ? all.filter((one) => !one.isImpossible) : all;
    const distinct = possible.length > 1 ? new Map(possible.map((one) => [JSON.stringify(one), one])) : possible;
    const [first, ...others] = [...distinct.values()] as [Context, ...Context[]];
    const isIncomplete = wasIncomplete || (others.length >= MAX_READINGS && first.language === 'script');
    if (others.length === 0 && !isIncomplete) return first;
    return new Readings({ others: others.slice(0, MAX_READINGS - 1), isIncomplete }, first);
  }

  private get all(): Context[] {
    return [this.inner, ...this.state.others];
  }

  after(char: string, isData: boolean): Context {
    const inner = this.inner.after(char, isData);
    const others = this.state.others.map((reading) => reading.after(char, isData));
    const all = [inner, ...others];
    const mayChange = MAY_REUNITE.includes(char) || all.some((one) => one.isImpossible || one instanceof Readings);
    return mayChange ? Readings.of(all, this.state.isIncomplete) : this.enclosing(inner, { others });
  }

  write(value: Value): string {
    const written = this.inner.write(value);
    const { others, isIncomplete } = this.state;
    if (!isIncomplete && others.every((reading) => probe(reading, value) === written)) return written;
    if (this.innermost.language === 'script') return this.inner.write({ ...value, isHardened: true });
    // What stands in for an empty value, such as `""`, is the same for any data.
    if (value.text === '') return this.all.map((reading) => probe(reading, value)).find(Boolean) ?? '';
    if (others.every((reading) => isInertIn(reading, written))) return written;
    const reason = 'an <svg>, <math> or <select> before this value is not closed properly, so its place is unclear';
    advise(value, () => `${reason} and it became "${REPLACEMENT}"; add the missing end tag`);
    return REPLACEMENT;
  }

  override rewritePattern(value: Value): RegExp | undefined {
    if (value.text !== '') return this.inner.rewritePattern(value);
    return this.all.map((reading) => reading.rewritePattern(value)).find(Boolean);
  }

  override get layers(): Context[] {
    return this.all.flatMap(({ layers }) => layers);
  }

  override get isPlain(): boolean {
    return this.all.every(({ isPlain }) => isPlain);
  }

  override get hasManyStates(): boolean {
    return this.inner.hasManyStates;
  }

  override map(change: (layer: Context) => Context): Context {
    return Readings.of(
      this.all.map((reading) => reading.map(change)),
      this.state.isIncomplete,
    );
  }
}

/** Whether the text, as data, would need no more there than HTML's escapes, and has had them. */
function isInertIn(context: Context, text: string): boolean {
  return !/[<>"']/.test(text) && probe(context, { text }) === escapeHtml(text);
}

/** How the value would be written there; undefined if it would be refused. */
export function probe(context: Context, value: Value): string | undefined {
  try {
    return context.write({ ...value, isProbe: true });
  } catch {
    return undefined;
  }
}

/**
 * Collects the value of a deciding attribute: one that decides what other parts of its element mean. A script's `type`
 * does, and so does `http-equiv` here, although it comes after the attribute that it makes a URL:
 *
 *   <meta content="$text" http-equiv="refresh">
 */
import type { Value } from '../text/pieces';
import { Context } from './context';

/** Longer values decide nothing, and would only make more states. */
const MAX_LENGTH = 80;

export class Decider extends Context<{ readonly text: string }> {
  static readonly START = new Decider({ text: '' });
  readonly language = 'decider';

  get text(): string {
    return this.state.text.trim();
  }

  after(char: string): Decider {
    return this.with({ text: (this.state.text + char.toLowerCase()).replace(/\s+$/, ' ').slice(0, MAX_LENGTH) });
  }

  write({ text }: Value): string {
    return text;
  }
}

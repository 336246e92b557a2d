/** The value of a deciding attribute, such as a script's `type`, in lower case and without the spaces around it. */
import type { Value } from '../text/pieces';
import { Context } from './context';

/** No value that matters is longer. */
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

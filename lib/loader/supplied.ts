/** Templates that the application's `loader` supplies. */
import { Fault, messageOf } from '../errors';
import { HOW_TO_WAIT, isThenable, Pending, Suspension } from '../runtime/values/pending';
import { normalizeName } from './paths';

/** With a `version`, a template is compiled again only when that changes; without, when its text does. */
export type LoadedTemplate = string | { source: string; version?: string | number | Date } | null | undefined;

/** `name` has forward slashes, and none at its start; it never holds `..`. */
export type TemplateLoader = (name: string) => LoadedTemplate | PromiseLike<LoadedTemplate>;

export interface Supplied {
  readonly name: string;
  readonly text: string;
  readonly version: unknown;
}

/** The loader's answers to one render, which asks for each name once. */
export class Supplier {
  private readonly answers = new Map<string, () => Supplied | undefined>();

  constructor(private readonly loader: TemplateLoader) {}

  get(given: string): Supplied | undefined {
    const name = normalizeName(given);
    if (name === undefined) return undefined;
    if (!this.answers.has(name)) this.ask(name);
    return this.answers.get(name)?.();
  }

  private ask(name: string): void {
    const accept = (answer: unknown): void => void this.answers.set(name, () => toSupplied(name, answer));
    const fail = (cause: unknown): void =>
      void this.answers.set(name, () => {
        throw new Fault('render', `the loader failed for "${name}": ${messageOf(cause)}`, undefined, cause);
      });
    try {
      const answer = this.loader(name);
      if (!isThenable(answer)) return accept(answer);
      this.answers.set(name, () => {
        throw new Suspension(`the loader gave a promise for "${name}": ${HOW_TO_WAIT}`, pending, name);
      });
      const pending = new Pending(Promise.resolve(answer).then(accept, fail));
    } catch (cause) {
      fail(cause);
    }
  }
}

function toSupplied(name: string, answer: unknown): Supplied | undefined {
  // `templates[name]` finds a function for a name such as "constructor".
  if (answer == null || typeof answer === 'function' || answer === Object.prototype) return undefined;
  const { source, version } = (typeof answer === 'string' ? { source: answer } : answer) as Record<string, unknown>;
  if (typeof source === 'string') return { name, text: source, version: version?.valueOf() };
  throw new Fault(
    'config',
    `the loader must give a string, { source, version } or undefined, and did not for "${name}"`,
  );
}

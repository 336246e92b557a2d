/** Templates that the application's `loader` supplies. */
import { Fault, messageOf, type Source } from '../errors';
import { andThen } from '../runtime/waiting/coroutine';
import { wrapIfPromise, HOW_TO_WAIT, isThenable, type MaybePending, Pending } from '../runtime/waiting/pending';
import { normalizeName } from './paths';

/** A template is compiled again only when its text changes, so `version` is accepted but not needed. */
export type LoadedTemplate = string | { source: string; version?: string | number | Date } | null | undefined;

/** `name` has forward slashes, and none at its start; it never holds `..`. */
export type TemplateLoader = (name: string) => LoadedTemplate | PromiseLike<LoadedTemplate>;

/** Calls the application's `loader` for one render, and remembers its answers so that each name is asked for once. */
export class Supplier {
  private readonly answers = new Map<string, Source | undefined>();

  constructor(private readonly loader: TemplateLoader) {}

  get(given: string): MaybePending<Source | undefined> {
    const name = normalizeName(given);
    if (name === undefined) return undefined;
    if (this.answers.has(name)) return this.answers.get(name);
    return andThen(this.ask(name), (answer) => this.answers.set(name, toSource(name, answer)).get(name));
  }

  private ask(name: string): MaybePending<unknown> {
    const fail = (cause: unknown): never => {
      throw new Fault('render', `the loader failed for "${name}": ${messageOf(cause)}`, undefined, cause);
    };
    let answer: unknown;
    try {
      answer = this.loader(name);
    } catch (cause) {
      fail(cause);
    }
    if (!isThenable(answer)) return answer;
    const pending = wrapIfPromise(Promise.resolve(answer).catch(fail));
    if (pending instanceof Pending) return pending;
    throw new Fault('render', `the loader gave a promise for "${name}": ${HOW_TO_WAIT}`);
  }
}

function toSource(name: string, answer: unknown): Source | undefined {
  // A loader such as `(name) => templates[name]` gives these for the names "constructor" and "__proto__".
  if (answer == null || typeof answer === 'function' || answer === Object.prototype) return undefined;
  const text = typeof answer === 'string' ? answer : (answer as { source?: unknown }).source;
  if (typeof text === 'string') return { name, text };
  throw new Fault('config', `the loader must give a string, { source } or undefined, and did not for "${name}"`);
}

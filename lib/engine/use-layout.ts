import { VelocityError } from '../errors';
import { NO_MEMBER, RuntimeObject } from '../runtime/values/kinds';

export class LayoutChoice extends RuntimeObject {
  readonly #layout: string | false;

  constructor(layout: string | false) {
    super();
    this.#layout = layout;
  }

  contents(): string | false {
    return this.#layout;
  }

  invoke(): unknown {
    return NO_MEMBER;
  }
}

/** As `layout` in a model, `res.locals` or `ctx.state`, chooses the layout of the page, or with `false` none. */
export function useLayout(name: string | false): object {
  if (name === false || (typeof name === 'string' && name !== '')) return new LayoutChoice(name);
  throw new VelocityError('config', "useLayout takes a template's name, or false");
}

/** Calls an application's directive, and prints what it gives. */
import { Fault, messageOf, toFault } from '../../errors';
import { within } from '../ambient';
import { spendStep } from '../budget';
import type { BlockOrLine, DirectiveCall } from '../directives';
import { returned } from '../members/dispatch';
import { readModel } from '../scope/model';
import { Markup } from '../text/markup';
import { toApplication } from '../values/boundary';
import { attempt, ensuring, inTurn, type Later, Paused, then, waitedFor } from '../values/later';
import { admit, disarmWithin, Pending, unawaitedPromise } from '../values/pending';
import { capture, captureIn } from './capture';
import { Body, Captured, Transformed } from './directive-body';
import { print, type PrintSite } from './print';
import type { Code, RenderFrame } from './program';

export interface DirectiveSite {
  readonly name: string;
  readonly directive: BlockOrLine;
  readonly print: PrintSite;
}

export function callDirective(
  out: string,
  frame: RenderFrame,
  site: DirectiveSite,
  args: readonly unknown[],
  body: Code | null,
): Later<string> {
  const plainArgs = args.map((argument) => toApplication(argument, site.print.place));
  spendStep(frame.render);
  const call = new Call(frame, site);
  const given = { args: plainArgs, body: new Body(body, frame), variables: call.variables() };
  const result = call.ask(() => site.directive.render(given));
  return then(result, (value) => call.print(frame.render.output.settle(out), value));
}

class Call {
  /** Arguments of macros that were read through `variables`, and are still being evaluated. */
  private readonly reads: Paused[] = [];

  constructor(
    private readonly frame: RenderFrame,
    private readonly site: DirectiveSite,
  ) {}

  variables(): DirectiveCall['variables'] {
    const { frame } = this;
    const { render, variables } = frame;
    const whileRendering = <T>(use: () => T): T => {
      if (render.isOver) throw new Error(`the render that called #${this.site.name} has ended`);
      return within(render, use);
    };
    const get = (name: string): unknown => {
      const slot = render.slots.find(name);
      const value = slot === undefined ? readModel(variables.model, name) : frame.get(slot);
      const plain = then(value, (settled) => attempt(() => toApplication(settled)));
      if (!(plain instanceof Paused)) return plain;
      this.reads.push(plain);
      return plain.unwrap();
    };
    return {
      get: (name) => whileRendering(() => get(name)),
      set: (name, value) => whileRendering(() => frame.set(render.slots.ofText(name), admit(value))),
    };
  }

  /** Runs the application's code. */
  ask(run: () => unknown): Later<unknown> {
    let result: unknown;
    try {
      result = returned(run());
    } catch (thrown) {
      const fault = toFault(thrown);
      throw fault === thrown || fault.code === 'limit'
        ? fault
        : new Fault('render', `#${this.site.name} failed: ${messageOf(thrown)}`, undefined, thrown);
    }
    return then(this.settled(result), (value) => {
      const reads = this.reads.splice(0);
      return inTurn(reads.length, value, (_, at) => then(reads[at], () => value));
    });
  }

  private settled(value: unknown): Later<unknown> {
    const result = waitedFor(value);
    if (result instanceof Pending && !(result instanceof Paused)) throw unawaitedPromise(result);
    return result;
  }

  print(out: string, value: unknown): Later<string> {
    const { frame, site } = this;
    if (value == null) return out;
    if (value instanceof Body) return this.printBody(out, value);
    if (value instanceof Transformed) return this.printTransformed(out, value);
    if (!Array.isArray(value)) {
      return attempt(() => print(out, value instanceof Captured ? value.output : value, frame, site.print));
    }
    const items = value as unknown[];
    if (frame.render.waiting && items.some((item) => item instanceof Promise)) disarmWithin(items);
    return inTurn(items.length, out, (sofar, at) => {
      spendStep(frame.render);
      return then(this.settled(items[at]), (item) => this.print(frame.render.output.settle(sofar), item));
    });
  }

  private printBody(out: string, body: Body): Later<string> {
    const { code, frame, variables } = body;
    body.checkAlive(this.frame);
    if (!code) return out;
    return attempt(() => {
      const loans = Object.keys(variables).map((name) => frame.borrow(frame.render.slots.ofText(name)));
      Object.values(variables).forEach((value, at) => frame.set(loans[at]?.slot ?? -1, admit(value)));
      return ensuring(
        () => code(out, frame),
        () => loans.forEach((loan) => frame.giveBack(loan)),
      );
    });
  }

  private printTransformed(out: string, { body, form, transform }: Transformed): Later<string> {
    const { frame } = this;
    const run: Code = (start) => this.printBody(start, body);
    const captured = form === 'html' ? captureIn(frame.render.output.continuation(), run, frame) : capture(run, frame);
    const result = then(captured, (output) => this.ask(() => transform(output)));
    return then(result, (value) =>
      this.print(out, form === 'html' && typeof value === 'string' ? new Markup(value) : value),
    );
  }
}

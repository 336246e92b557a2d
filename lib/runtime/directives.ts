/** What an application's directives are, as the application sees them. */

/** A value that the engine prints. It cannot become a JavaScript string, since that would lose what is markup in it. */
export interface Printable {
  toString(): never;
}

/** What stands between a block directive and its `#end`. It runs each time that it is printed. */
export interface DirectiveBody extends Printable {
  /** The body, with these variables set while it runs. */
  with(variables: object): DirectiveBody;
  /** Runs the body, and prints what `transform` makes of its unescaped text. A string in the result is escaped. */
  text(transform: (text: string) => unknown): Printable;
  /** Runs the body, and prints what `transform` makes of its escaped HTML. A string as the result is markup. */
  html(transform: (html: string) => unknown): Printable;
  /** Runs the body, and prints what `use` returns. The output may be kept, and printed by any render. */
  capture(use: (output: Printable) => unknown): Printable;
}

export interface DirectiveCall {
  readonly args: readonly unknown[];
  /** Empty for a line directive. */
  readonly body: DirectiveBody;
  readonly variables: {
    /** In an asynchronous render it may give a promise. */
    get(name: string): unknown;
    set(name: string, value: unknown): void;
  };
}

export interface BlockOrLine {
  /** Whether it has a body and an `#end`. */
  readonly block?: boolean;
  /** Gives what to print: a value, a Printable, or a list of them. In an asynchronous render, also a promise. */
  render(call: DirectiveCall): unknown;
}

export type Directive = BlockOrLine['render'] | BlockOrLine;

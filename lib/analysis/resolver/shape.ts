/** A shape records how a page uses one value of its model, such as printing it or looping over it. */
import type { Source } from '../../errors';
import type { Reference } from '../../syntax/ast';

export type Literal = string | number | boolean;

/** What a value has to be. `digits` is a string that is parsed as a number. */
type ScalarUse = 'number' | 'string' | 'digits' | 'date' | 'date-pattern' | 'number-pattern';

/** A `collection` is a list or a map, and what is `sized` may also be a string. */
type ContainerUse = 'object' | 'list' | 'map' | 'collection' | 'sized';

/** Where a value is printed. `shown` is the page's visible text, and a `resource` is a script, a style or a frame. */
type PlaceUse = 'shown' | 'code' | 'link' | 'image' | 'resource';

/** The part of a URL that a value is: `$scheme://$host`, `//$hostname:80`, `$prefix/a.css`, `${folder}a.css` or `/$segment/a.css`. */
type UrlUse = 'scheme' | 'host' | 'hostname' | 'prefix' | 'folder' | 'segment';

export type Use =
  | ScalarUse
  | ContainerUse
  | PlaceUse
  | UrlUse
  | 'printed'
  | 'tested'
  /** A null would show in the page, since it is printed outside any `#if` that asks about it. */
  | 'required'
  /** It is an end of a range, as in `[1..$pages]`, so it may decide how many times a loop runs. */
  | 'bound'
  /** It is a position in a string. */
  | 'position'
  /** It was in scope when the resolver stopped following a macro or file that calls itself. */
  | 'recursive'
  /** A script declares a variable of this name, as in `var $row`. */
  | 'script-variable'
  /** It is written in a way or a place that no script's variable could be. */
  | 'template-variable';

/** One place where a reference reads a shape's value, as its variable or as a named member. */
export interface Read {
  readonly source: Source;
  readonly reference: Reference;
  /** 0 for the variable itself, and 1 for its first member. */
  readonly step: number;
  /** Whether the value may come from elsewhere, as after a `#set` in one branch. */
  readonly isAmbiguous: boolean;
  /** Whether a null would print the reference as it is written. */
  readonly isLoud: boolean;
  /** Whether it would also be valid script as it is written, as `${name}` is between backticks. */
  readonly isInCode: boolean;
}

let shapes = 0;

export class Shape {
  readonly kind = 'shape';
  /** Shapes are numbered in the order of their first use. */
  readonly serial = ++shapes;
  readonly id = `$${this.serial}`;
  readonly uses = new Set<Use>();
  readonly reads: Read[] = [];
  /** `wanted` values make a comparison with this value true, and `unwanted` values make a comparison false. */
  readonly wanted: Literal[] = [];
  readonly unwanted: Literal[] = [];
  readonly members = new Map<string, Shape>();
  /** The shapes of what its methods return, by method name. Getters count as `members`. */
  readonly results = new Map<string, Shape>();
  /** For a method's result: a separate shape for each literal first argument, as in `getAttribute("user")`. */
  readonly variants = new Map<string, Shape>();
  item: Shape | undefined = undefined;
  minItems = 0;
  minLength = 0;
  /** Of a string: by the pattern that it is split at, how many pieces it needs. */
  readonly pieces = new Map<string, number>();
  /** Of a string: the texts that are searched for in it. */
  readonly sought = new Set<string>();

  constructor(readonly name: string) {}

  note(use: Use): this {
    this.uses.add(use);
    return this;
  }

  has(...uses: Use[]): boolean {
    return uses.some((use) => this.uses.has(use));
  }

  get hasFields(): boolean {
    return this.members.size > 0 || this.results.size > 0;
  }

  /** jQuery's `var $row = …; $row.hide()` looks like a reference, but only works if the model has no `row`. */
  get belongsToScript(): boolean {
    return this.has('script-variable') && !this.has('template-variable');
  }

  noteComparison(literal: Literal | undefined, isWanted: boolean): void {
    const values = isWanted ? this.wanted : this.unwanted;
    if (literal !== undefined && !values.includes(literal)) values.push(literal);
  }

  member(name: string): Shape {
    return ensure(this.members, name);
  }

  result(method: string, firstArgument: Literal | undefined): Shape {
    const result = ensure(this.results, method);
    return typeof firstArgument === 'string' ? ensure(result.variants, firstArgument) : result;
  }

  items(): Shape {
    return (this.item ??= new Shape(this.name));
  }
}

function ensure(shapes: Map<string, Shape>, name: string): Shape {
  const shape = shapes.get(name) ?? new Shape(name);
  shapes.set(name, shape);
  return shape;
}

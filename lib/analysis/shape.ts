/** A shape records how a page uses one value, such as printing it or looping over it, so that one can be invented. */
import { builtInNames } from '../runtime/java/built-ins';

export type Literal = string | number | boolean;
export type Use = 'printed' | 'tested' | 'number' | 'string' | 'date' | 'list' | 'sized' | 'map';

const OF_COLLECTIONS = [...builtInNames('list'), ...builtInNames('map')];
const STRING_METHODS = new Set([
  ...builtInNames('string').filter((name) => !OF_COLLECTIONS.includes(name)),
  'contains',
  'indexOf',
]);
const NUMBER_METHODS = /^(?:int|long|double|float)Value$/;

export class Shape {
  readonly uses = new Set<Use>();
  /** Values that make one of its tests true, and values that make one false. */
  readonly wanted: Literal[] = [];
  readonly unwanted: Literal[] = [];
  readonly members = new Map<string, Shape>();
  /** The shape of each method's result, by the method's name. Getters count as `members`. */
  readonly results = new Map<string, Shape>();
  item: Shape | undefined = undefined;

  note(use: Use): this {
    this.uses.add(use);
    return this;
  }

  compared(literal: Literal | undefined, isWanted: boolean): void {
    const values = isWanted ? this.wanted : this.unwanted;
    if (literal !== undefined && !values.includes(literal)) values.push(literal);
  }

  passedTo(tool: string, method: string): void {
    if (tool === 'date') this.note('date');
    else if (/^(?:sort|list)$/.test(method)) this.looped();
    else this.note(method === 'plural' ? 'number' : 'printed');
  }

  member(name: string): Shape {
    return ensure(this.members, name);
  }

  looped(): Shape {
    return this.note('list').items();
  }

  private items(): Shape {
    return (this.item ??= new Shape());
  }

  property(name: string): Shape | null {
    return name === 'empty' ? (this.note('sized'), null) : this.member(name);
  }

  /** Records a call, and returns the shape of its result. Null for a Java method such as `size()`, which needs none. */
  call(name: string, args: readonly (Literal | undefined)[]): Shape | null {
    const [first] = args;
    if (name === 'size' || name === 'isEmpty' || name === 'add') return (this.note('sized'), null);
    if (name === 'get')
      return typeof first === 'string'
        ? this.member(first)
        : this.note(typeof first === 'number' ? 'list' : 'map').items();
    if (name === 'containsKey') return (typeof first === 'string' ? this.member(first) : this.note('map'), null);
    if (name === 'values' || name === 'keySet' || name === 'entrySet') return this.note('map').view(name);
    if (name === 'iterator' || name === 'subList' || name === 'toArray') return this.note('list');
    if (name === 'equals' || name === 'equalsIgnoreCase') return (this.compared(first, true), null);
    if (name === 'toString' || name === 'hashCode' || name === 'put') return null;
    if (NUMBER_METHODS.test(name)) return this.note('number');
    if (/^(?:startsWith|endsWith|contains)$/.test(name)) this.compared(first, true);
    if (STRING_METHODS.has(name) && name !== 'format') return (this.note('string'), null);
    const field = args.length === 0 ? /^(?:get|is)([A-Z].*)/.exec(name)?.[1] : undefined;
    return field === undefined
      ? ensure(this.results, name)
      : this.member(field.charAt(0).toLowerCase() + field.slice(1));
  }

  private view(name: string): Shape | null {
    const view = new Shape();
    if (name === 'entrySet') view.items().members.set('value', this.items());
    else view.item = name === 'values' ? this.items() : undefined;
    return view;
  }
}

function ensure(shapes: Map<string, Shape>, name: string): Shape {
  const shape = shapes.get(name) ?? new Shape();
  shapes.set(name, shape);
  return shape;
}

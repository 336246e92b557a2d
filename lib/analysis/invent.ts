/** Invents a model for `mock` and `serve --invent`, from the shapes that infer-shape.ts has found. */
import { kindOf } from '../runtime/values/kinds';
import { capitalized, sampleDate, sampleFlag, sampleFor, singularOf, wordsOf } from './sample-values';
import { Shape } from './shape';

const SAMPLE_INDEXES = [0, 1, 2];
const MAX_DEPTH = 8;

/** The end of a value's path, which decides its sample. `orders[1].total` has the owner `order` and the index 1. */
interface ModelPath {
  readonly owner: string;
  readonly name: string;
  readonly index: number | undefined;
  readonly depth: number;
}

const inside = (path: ModelPath, name: string): ModelPath => ({
  ...path,
  owner: path.name,
  name,
  depth: path.depth + 1,
});
const itemOf = (path: ModelPath, index: number): ModelPath => ({
  ...path,
  name: singularOf(path.name),
  index,
  depth: path.depth + 1,
});

/** `given`, with invented values for whatever it lacks. `given` itself is not changed. */
export function withInvented(
  shape: Shape,
  given: unknown,
  path: ModelPath = { owner: '', name: '', index: undefined, depth: 0 },
): unknown {
  if (given === undefined) return invent(shape, path);
  const { item } = shape;
  if (Array.isArray(given) && item) return given.map((value, index) => withInvented(item, value, itemOf(path, index)));
  if (kindOf(given) !== 'record') return given;
  const object = given as Record<string, unknown>;
  const isSpeltOtherwise = (name: string): boolean =>
    ['', 'get', 'is'].some((prefix) => prefix + capitalized(name) in object);
  const members = [...shape.members].filter(([name]) => name in object || !isSpeltOtherwise(name));
  return {
    ...Object.fromEntries([...shape.results].map(([name, result]) => [name, inventMethod(result, inside(path, name))])),
    ...object,
    ...Object.fromEntries(
      members.map(([name, member]) => [name, withInvented(member, object[name], inside(path, name))]),
    ),
  };
}

function invent(shape: Shape, path: ModelPath): unknown {
  const { uses, members, results, item = new Shape() } = shape;
  if (path.depth > MAX_DEPTH) return null;
  const hasFields = members.size > 0 || results.size > 0;
  if (uses.has('map') && !hasFields) {
    return Object.fromEntries(
      SAMPLE_INDEXES.map((index) => [
        `${capitalized(wordsOf(singularOf(path.name)))} ${index + 1}`,
        invent(item, itemOf(path, index)),
      ]),
    );
  }
  const isList = uses.has('list') || (uses.has('sized') && !hasFields && !uses.has('string') && !uses.has('printed'));
  if (isList) return SAMPLE_INDEXES.map((index) => invent(item, itemOf(path, index)));
  return hasFields ? withInvented(shape, {}, path) : inventScalar(shape, path);
}

function inventScalar({ uses, wanted, unwanted }: Shape, { owner, name, index }: ModelPath): unknown {
  const satisfying = wanted.filter((value) => value !== '' && value !== 0);
  if (satisfying.length > 0) return satisfying[(index ?? 0) % satisfying.length];
  if (uses.has('date')) return sampleDate(index ?? 0);
  const sample = sampleFor(owner, name, index);
  const [example] = [...wanted, ...unwanted];
  if (uses.has('number') || typeof example === 'number') return typeof sample === 'number' ? sample : 3 + (index ?? 0);
  if (typeof example === 'boolean') return !example;
  if (uses.size === 1 && uses.has('tested') && example === undefined) return sampleFlag(name, index);
  return uses.has('string') ? String(sample) : sample;
}

/** If the name suggests a message look-up, the method returns its key in words: `t('cart.empty')` is "Cart empty". */
function inventMethod(result: Shape, path: ModelPath): (...args: unknown[]) => unknown {
  const value = invent(result, { ...path, name: path.name.replace(/^(?:get|find|is|has)(?=[A-Z])/, '') });
  const showsKey =
    typeof value === 'string' && /^t$|text|message|msg|label|string|translate|format|escape|encode/i.test(path.name);
  return (first) =>
    showsKey && typeof first === 'string' ? capitalized(first.replace(/^\w+(?:\.\w+)+$/, wordsOf)) : value;
}

/** Makes values of the shapes that a page expects. */
import { kindOf } from '../runtime/values/kinds';
import { capitalized, sampleDate, sampleFlag, sampleFor, singularOf, wordsOf } from './sample-values';
import { Shape } from './shape';

const TURNS = [0, 1, 2];
const MAX_DEPTH = 8;

interface Spot {
  readonly owner: string;
  readonly name: string;
  readonly turn: number | undefined;
  readonly depth: number;
}

const inside = (spot: Spot, name: string): Spot => ({ ...spot, owner: spot.name, name, depth: spot.depth + 1 });
const itemOf = (spot: Spot, turn: number): Spot => ({
  ...spot,
  name: singularOf(spot.name),
  turn,
  depth: spot.depth + 1,
});

/** `given` with all that it leaves out. It is not changed. */
export function completed(
  shape: Shape,
  given: unknown,
  spot: Spot = { owner: '', name: '', turn: undefined, depth: 0 },
): unknown {
  if (given === undefined) return invent(shape, spot);
  const { item } = shape;
  if (Array.isArray(given) && item) return given.map((value, turn) => completed(item, value, itemOf(spot, turn)));
  if (kindOf(given) !== 'record') return given;
  const object = given as Record<string, unknown>;
  const isSpeltOtherwise = (name: string): boolean =>
    ['', 'get', 'is'].some((prefix) => prefix + capitalized(name) in object);
  const members = [...shape.members].filter(([name]) => name in object || !isSpeltOtherwise(name));
  return {
    ...Object.fromEntries([...shape.results].map(([name, result]) => [name, inventMethod(result, inside(spot, name))])),
    ...object,
    ...Object.fromEntries(members.map(([name, member]) => [name, completed(member, object[name], inside(spot, name))])),
  };
}

function invent(shape: Shape, spot: Spot): unknown {
  const { uses, members, results, item = new Shape() } = shape;
  if (spot.depth > MAX_DEPTH) return null;
  const hasFields = members.size > 0 || results.size > 0;
  if (uses.has('map') && !hasFields) {
    return Object.fromEntries(
      TURNS.map((turn) => [
        `${capitalized(wordsOf(singularOf(spot.name)))} ${turn + 1}`,
        invent(item, itemOf(spot, turn)),
      ]),
    );
  }
  const isList = uses.has('list') || (uses.has('sized') && !hasFields && !uses.has('string') && !uses.has('printed'));
  if (isList) return TURNS.map((turn) => invent(item, itemOf(spot, turn)));
  return hasFields ? completed(shape, {}, spot) : inventScalar(shape, spot);
}

function inventScalar({ uses, wanted, unwanted }: Shape, { owner, name, turn }: Spot): unknown {
  const satisfying = wanted.filter((value) => value !== '' && value !== 0);
  if (satisfying.length > 0) return satisfying[(turn ?? 0) % satisfying.length];
  if (uses.has('date')) return sampleDate(turn ?? 0);
  const sample = sampleFor(owner, name, turn);
  const [example] = [...wanted, ...unwanted];
  if (uses.has('number') || typeof example === 'number') return typeof sample === 'number' ? sample : 3 + (turn ?? 0);
  if (typeof example === 'boolean') return !example;
  if (uses.size === 1 && uses.has('tested') && example === undefined) return sampleFlag(name, turn);
  return uses.has('string') ? String(sample) : sample;
}

/** One that looks up a message shows its key. */
function inventMethod(result: Shape, spot: Spot): (...args: unknown[]) => unknown {
  const value = invent(result, { ...spot, name: spot.name.replace(/^(?:get|find|is|has)(?=[A-Z])/, '') });
  const showsKey =
    typeof value === 'string' && /^t$|text|message|msg|label|string|translate|format|escape|encode/i.test(spot.name);
  return (first) =>
    showsKey && typeof first === 'string' ? capitalized(first.replace(/^\w+(?:\.\w+)+$/, wordsOf)) : value;
}

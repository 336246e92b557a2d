/** `$alternator`: AlternatorTool. */
import { boolean, type Methods, overloadsOn, rest } from '../runtime/java/overloads';
import { andThen } from '../runtime/waiting/coroutine';
import type { MaybePending } from '../runtime/waiting/pending';
import { spread, Tool } from './tool';

interface Turn {
  readonly items: readonly unknown[];
  index: number;
  /** Whether printing it moves on. */
  isAuto: boolean;
}

function next(turn: Turn): unknown {
  const item = turn.items[turn.index];
  turn.index = (turn.index + 1) % turn.items.length;
  return item;
}

const current = ({ items, index }: Turn): unknown => items[index];

const onTurn = overloadsOn<Turn>();
const turnMethods: Methods<Turn> = {
  getCurrent: onTurn([], current),
  getNext: onTurn([], next),
  shift: onTurn([], (turn) => void next(turn)),
  isAuto: onTurn([], ({ isAuto }) => isAuto),
  setAuto: onTurn([boolean], (turn, isAuto) => void (turn.isAuto = isAuto)),
};

class Alternator extends Tool<Turn> {
  /** In Velocity 1.x even a condition moves it on. */
  override hasText(): boolean {
    return this.contents() != null;
  }
}

function make(isAuto: boolean, values: readonly unknown[]): MaybePending<Tool<Turn> | null> {
  return andThen(spread(values), (items) => {
    if (items.length === 0 || values.some((value) => value == null)) return null;
    const turn = { items, index: 0, isAuto };
    return new Alternator(turn, turnMethods, () => (turn.isAuto ? next : current)(turn));
  });
}

const on = overloadsOn<undefined>();

const methods: Methods<undefined> = {
  make: [
    on([boolean, rest], (_, isAuto, values) => make(isAuto, values)),
    on([rest], (_, values) => make(true, values)),
  ],
  auto: on([rest], (_, values) => make(true, values)),
  manual: on([rest], (_, values) => make(false, values)),
  getAutoAlternateDefault: on([], () => true),
};

export function alternatorTool(): Tool<undefined> {
  return new Tool(undefined, methods, () => 'AlternatorTool');
}

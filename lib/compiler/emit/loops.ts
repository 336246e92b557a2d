/**
 * Writes `#foreach`, in one of two forms.
 *
 *   #foreach($user in $users)
 *     #evaluate($snippet)
 *   #end
 *
 * Here any code may ask for `$user` or `$foreach`, so a general loop has the runtime set them as variables at each turn.
 * If the body were only `$user.name`, the optimiser would have seen every use, and given the loop a `local`. It is then
 * a `for` over JavaScript locals, which is two to three times as fast. (unit.ts lists the names in generated code.)
 */
import { mayBePromiseCode } from '../../runtime/waiting/pending';
import type { Local, Loop } from '../tree';
import type { Unit } from './unit';
import type { Writer } from './writer';

export function emitLoop(writer: Writer, node: Loop): string {
  return node.local ? emitLocalLoop(writer, node, node.local) : emitGeneralLoop(writer, node);
}

/**
 *   if (loop = startLoop(…)) {
 *     try { while (loop.next()) BODY } catch (e) { o = loop.interrupted(e, o) }
 *     loop.end()
 *   }
 *
 * The `catch` is for a `#break` that is thrown from another function.
 */
function emitGeneralLoop(writer: Writer, node: Loop): string {
  const { items, site, body, place } = node;
  const { unit } = writer;
  const start = unit.call('startLoop', ['f', writer.value(items), unit.constant(site)], place);
  return writer.withTemporaries(1, (loop) => {
    const next = unit.waited(`${loop}.next(${unit.at(place)})`);
    const turns = writer.breakable(() => `while(${next}){${emitLimitChecks(unit)}${writer.body(body)}}`);
    const interrupted = unit.waited(`${loop}.interrupted(e,o)`);
    const end = unit.waited(`${loop}.end(${unit.at(place)})`);
    const run = `if(${loop}=${start}){try{${turns}}catch(e){o=${interrupted}}${end}}`;
    return run + emitAfterwards(writer, node, `${loop}?.turns`);
  });
}

/** The names of a local loop's JavaScript locals. */
interface LoopLocals {
  readonly item: string;
  readonly index: string;
  /** Undefined until the first turn. */
  readonly hasNext: string;
  /** An array, which the loop indexes itself, or a cursor over anything else. */
  readonly list: string;
  /** The array's length at the start, or -1 for a cursor. */
  readonly length: string;
}

/**
 *   if (list = openItems(…)) {
 *     try { for (index = 0; HAS_MORE; index++) { TAKE_ITEM; BODY } } finally { CLOSE }
 *   }
 *
 * Arrays and cursors share this one loop, so that the body stands in the code only once.
 */
function emitLocalLoop(writer: Writer, node: Loop, local: Local): string {
  const { items, maxTurns, body, place } = node;
  const { unit } = writer;
  return writer.withTemporaries(5, (item, index, hasNext, list, length) => {
    const locals = { item, index, hasNext, list, length };
    const open = unit.call('openItems', ['f', writer.value(items)], place);
    writer.locals.set(local, [item, index, hasNext]);
    const header = `for(${index}=0;${unit.at(place)},${emitHasMore(unit, locals, maxTurns)};${index}++)`;
    const turns = writer.breakable(
      () => `${header}{${emitTakeItem(unit, locals)}${emitLimitChecks(unit)}${writer.body(body)}}`,
    );
    const measure = `${length}=Array.isArray(${list})?${list}.length:-1`;
    const close = `if(${length}<0)${unit.waited(`${list}.close()`)}`;
    const run = `${hasNext}=undefined;if(${list}=${open}){${measure};try{${turns}}finally{${close}}}`;
    return run + emitAfterwards(writer, node, `${hasNext}!==undefined`);
  });
}

/** Like Java's iterator, it tests with `!==`, so that a list that has shrunk goes on to fail in `emitTakeItem`. */
function emitHasMore(unit: Unit, { index, list, length }: LoopLocals, maxTurns: number): string {
  const hasMore = `${length}<0?${unit.waited(`${list}.hasNext()`)}:${index}!==${list}.length`;
  return maxTurns === Infinity ? hasMore : `${index}<${unit.constant(maxTurns)}&&(${hasMore})`;
}

/** An async cursor's `hasNext()` is only stored. It is waited for if the body reads it, as in `$foreach.last`. */
function emitTakeItem(unit: Unit, { item, index, hasNext, list, length }: LoopLocals): string {
  const fromArray = `if(${list}.length!==${length})throw ${unit.use('listChanged')}();${item}=${list}[${index}]`;
  return (
    `if(${length}<0){${item}=${list}.next()}else{${fromArray}}` +
    `if(${mayBePromiseCode(item)})${item}=${unit.call('wrapIfPromise', [item])};` +
    `${hasNext}=${length}<0?${list}.hasNext():${index}+1!==${length};`
  );
}

/** Each turn counts towards `limits.steps`, and output that has grown long is checked against `limits.outputSize`. */
function emitLimitChecks(unit: Unit): string {
  return `${unit.call('spendStep', ['r'])};if(o.length>r.chunkLength)o=r.output.flushIfLong(o);`;
}

function emitAfterwards(writer: Writer, { ending, otherwise }: Loop, hasTurned: string): string {
  if (ending.length + otherwise.length === 0) return '';
  return `if(${hasTurned}){${writer.body(ending)}}else{${writer.body(otherwise)}}`;
}

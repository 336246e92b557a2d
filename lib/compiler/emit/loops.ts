import type { Local, Loop } from '../tree';
import type { Writer } from './writer';

export function emitLoop(writer: Writer, node: Loop): string {
  return node.local ? emitLocalLoop(writer, node, node.local) : emitGeneralLoop(writer, node);
}

/** Each turn counts, and lets the output be measured. */
function emitTurn({ unit }: Writer): string {
  return `${unit.call('spendStep', ['r'])};if(o.length>r.chunkLength)o=r.output.flushIfLong(o);`;
}

function emitAfterwards(writer: Writer, { ending, otherwise }: Loop, hasTurned: string): string {
  if (ending.length + otherwise.length === 0) return '';
  return `if(${hasTurned}){${writer.body(ending)}}else{${writer.body(otherwise)}}`;
}

function emitGeneralLoop(writer: Writer, node: Loop): string {
  const { items, site, body, place } = node;
  const { unit } = writer;
  const start = unit.call('startLoop', ['f', writer.value(items), unit.constant(site)], place);
  return writer.withTemporaries(1, (loop) => {
    const turns = writer.breakable(
      () => `while(${unit.waited(`${loop}.next(${unit.at(place)})`)}){${emitTurn(writer)}${writer.body(body)}}`,
    );
    const [interrupted, end] = [`${loop}.interrupted(e,o)`, `${loop}.end(${unit.at(place)})`].map((code) =>
      unit.waited(code),
    );
    const run = `if(${loop}=${start}){try{${turns}}catch(e){o=${interrupted}}${end}}`;
    return run + emitAfterwards(writer, node, `${loop}?.turns`);
  });
}

function emitLocalLoop(writer: Writer, node: Loop, local: Local): string {
  const { items, maxTurns, body, place } = node;
  const { unit } = writer;
  // `list` is an array, or, if `length` is -1, a cursor.
  return writer.withTemporaries(5, (item, index, hasNext, list, length) => {
    const opened = unit.call('openItems', ['f', writer.value(items)], place);
    writer.locals.set(local, [item, index, hasNext]);
    const more = `${length}<0?${unit.waited(`${list}.hasNext()`)}:${index}!==${list}.length`;
    const test = maxTurns === Infinity ? more : `${index}<${unit.constant(maxTurns)}&&(${more})`;
    const advance =
      `if(${length}<0){${item}=${list}.next()}` +
      `else{if(${list}.length!==${length})throw ${unit.use('listChanged')}();` +
      `${item}=${list}[${index}]}` +
      `if(typeof ${item}==="object"&&${item}!==null&&"then" in ${item})${item}=${unit.call('wrapIfPromise', [item])};` +
      `${hasNext}=${length}<0?${list}.hasNext():${index}+1!==${length};` +
      emitTurn(writer);
    const turns = writer.breakable(
      () => `for(${index}=0;${unit.at(place)},${test};${index}++){${advance}${writer.body(body)}}`,
    );
    const measure = `${length}=Array.isArray(${list})?${list}.length:-1`;
    const run = `${hasNext}=undefined;if(${list}=${opened}){${measure};try{${turns}}finally{if(${length}<0)${unit.waited(`${list}.close()`)}}}`;
    return run + emitAfterwards(writer, node, `${hasNext}!==undefined`);
  });
}

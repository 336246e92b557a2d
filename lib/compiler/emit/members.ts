/** Reading properties and calling methods. The code may give a Pending, which is for its user to wait for. */
import type { Shortcut } from '../../runtime/members/names';
import type { Expression, Method, Property } from '../tree';
import { quote } from './quote';
import type { Writer } from './writer';

export function emitProperty(writer: Writer, { name, direct, place }: Property): string {
  const { unit, previous: target } = writer;
  const site = unit.constant(name);
  if (!direct) return unit.callWithoutWaiting('readProperty', [target, site], place);
  const { fieldType, shortcut } = direct;
  return writer.withTemporaries(1, (value) => {
    // The field is read before any route is tried, since a proxy can give one that `in` does not show.
    const read = `${value}=(${unit.at(place)},${target}?.[${quote(name.name)}])`;
    const resolved = unit.callWithoutWaiting('resolveProperty', [target, value, site]);
    const viaShortcut = shortcut
      ? emitShortcut(writer, shortcut, [], place, resolved, { name: name.name, value })
      : resolved;
    if (!fieldType) return `(${read},${viaShortcut})`;
    const isNoPromise = fieldType === 'object' ? `&&${value}!==null&&!("then" in ${value})` : '';
    // The first case of resolveProperty, which costs nothing here once V8 knows the object's shape.
    const stands = `typeof(${read})==="${fieldType}"${isNoPromise}&&typeof ${target}==="object"&&!(${target} instanceof Map)`;
    return `(${stands}?${value}:${viaShortcut})`;
  });
}

export function emitMethod(writer: Writer, { name, args, shortcut, bare, place }: Method): string {
  const { unit, previous: target } = writer;
  const lookUp = (values: readonly string[]): string =>
    unit.callWithoutWaiting('callMethod', [target, unit.constant(name), `[${values.join()}]`], place);
  if (!shortcut) return `(${target}==null?undefined:${lookUp(writer.values(args))})`;
  if (bare) {
    const call = `${unit.constant(bare.run)}(${[target, ...bare.args.map((value) => unit.constant(value))].join()})`;
    const marked = writer.withTemporaries(1, (result) => {
      const isPlain = `typeof(${result}=${call})==="string"||typeof ${result}==="boolean"||typeof ${result}==="number"`;
      return `(${unit.at({ ...place, method: name.name })},${isPlain}?${result}:${unit.callWithoutWaiting('javaResult', [result, target, unit.constant(name)])})`;
    });
    return `(${emitTest(writer, shortcut, { name: name.name })}?${marked}:${target}==null?undefined:${lookUp(writer.values(args))})`;
  }
  return writer.withTemporaries(args.length, (...values) => {
    const evaluate = writer.values(args).map((code, at) => `${values[at]}=${code},`);
    const direct = emitShortcut(writer, shortcut, values, place, lookUp(values), { name: name.name, args });
    return `(${target}==null?undefined:(${evaluate.join('')}${direct}))`;
  });
}

/** The member's name as the template has it, and for a property, the local that holds what reading that name gave. */
interface Written {
  readonly name: string;
  readonly value?: string;
  readonly args?: readonly Expression[];
}

function emitShortcut(
  writer: Writer,
  shortcut: Shortcut,
  args: readonly string[],
  place: Method['place'],
  otherwise: string,
  written: Written,
): string {
  const { unit, previous: target } = writer;
  const calling = unit.at({ ...place, method: 'name' in shortcut ? shortcut.name : written.name });
  return writer.withTemporaries(1, (found) => {
    const applies = emitTest(writer, shortcut, written);
    if (shortcut.through === 'nothing') return `(${applies}?null:${otherwise})`;
    if (shortcut.through === 'built-in') {
      const call = unit.waited(`${unit.constant(shortcut.builtIn)}(${target},[${args.join()}],${calling})`);
      return `(${applies}&&(${found}=${call})!==undefined?(typeof ${found}==="object"?${unit.callWithoutWaiting('wrapIfPromise', [found, target])}:${found}):${otherwise})`;
    }
    const member = `(${unit.at(place)},${target}[${quote(shortcut.name)}])`;
    if (shortcut.through === 'field') {
      return `(${applies}?${unit.callWithoutWaiting('fieldValue', [target, quote(shortcut.name), member])}:${otherwise})`;
    }
    const convert = args.map((value, at) => {
      const node = written.args?.[at];
      return `${value}=${node?.kind === 'authored' ? quote(node.text) : unit.call('toApplication', [value, unit.constant(place)])},`;
    });
    const call = unit.callWithoutWaiting('returned', [`${found}.call(${[target, ...args].join()})`]);
    return `(${applies}&&typeof(${found}=${member})==="function"?(${convert.join('')}${calling},${call}):${otherwise})`;
  });
}

/** Once `in` has seen the object's shape, V8 knows its prototype without asking. */
function emitTest({ unit, previous: target }: Writer, shortcut: Shortcut, { name, value }: Written): string {
  if (shortcut.prototype === String.prototype) return `typeof ${target}==="string"`;
  // A proxy may answer to a name that it does not have, so the names that the look-up read are read here too.
  const unread = shortcut.through === 'nothing' ? [] : shortcut.absent.filter((other) => !value || other !== name);
  return [
    ...(value ? [`${value}===undefined`] : []),
    `typeof ${target}==="object"&&${target}!==null`,
    ...('name' in shortcut ? [`${quote(shortcut.name)} in ${target}`] : []),
    ...shortcut.absent.map((other) => `!(${quote(other)} in ${target})`),
    `${unit.use('prototypeOf')}(${target})===${unit.constant(shortcut.prototype)}`,
    ...unread.map((other) => `${target}[${quote(other)}]===undefined`),
  ].join('&&');
}

/**
 * Writes `$a.name` and `$a.name(…)`. The general form calls the runtime, which looks the member up. Optimised code first
 * tries the field, or the shortcut that an earlier render noted, and falls back on the general form.
 * The code may give a Pending; whoever uses it adds the wait.
 */
import type { Shortcut } from '../../runtime/members/names';
import { isPlainFieldCode } from '../../runtime/members/properties';
import type { Expression, Method, Property } from '../tree';
import { quote } from './unit';
import type { Writer } from './writer';

/** One use of a member in a template. */
interface MemberUse {
  readonly name: string;
  readonly place: Method['place'];
  /** For a property: the local that holds what reading the field of that name gave. */
  readonly field?: string;
  /** For a method: its arguments, and the locals that hold their values. */
  readonly args?: readonly Expression[];
  readonly values: readonly string[];
}

export function emitProperty(writer: Writer, { name, direct, place }: Property): string {
  const { unit, previous: target } = writer;
  const site = unit.constant(name);
  if (!direct) return unit.callWithoutWaiting('readProperty', [target, site], place);
  const { fieldType, shortcut } = direct;
  return writer.withTemporaries(1, (field) => {
    // The field is read before the shortcut is tried, since a proxy can give one that `in` does not show.
    const read = `${unit.at(place)},${field}=${target}?.[${quote(name.name)}]`;
    const general = unit.callWithoutWaiting('resolveProperty', [target, field, site]);
    const use = { name: name.name, place, field, values: [] };
    const rest = shortcut ? emitShortcut(writer, shortcut, use, general) : general;
    return fieldType ? `(${read},${isPlainFieldCode(target, field, fieldType)}?${field}:${rest})` : `(${read},${rest})`;
  });
}

export function emitMethod(writer: Writer, node: Method): string {
  const { name, args, shortcut, unchecked, place } = node;
  const { unit, previous: target } = writer;
  const lookUp = (values: readonly string[]): string =>
    unit.callWithoutWaiting('callMethod', [target, unit.constant(name), `[${values.join()}]`], place);
  const general = (): string => `(${target}==null?undefined:${lookUp(writer.values(args))})`;
  if (!shortcut) return general();
  if (unchecked)
    return `(${emitApplies(writer, shortcut, node.name)}?${emitUncheckedCall(writer, node, unchecked)}:${general()})`;
  return writer.withTemporaries(args.length, (...values) => {
    const evaluate = writer.values(args).map((code, at) => `${values[at]}=${code},`);
    const call = emitShortcut(writer, shortcut, { name: name.name, place, args, values }, lookUp(values));
    return `(${target}==null?undefined:(${evaluate.join('')}${call}))`;
  });
}

/** Calls a Java method with no choice among overloads and no conversion, as for `$name.substring(1)`. */
function emitUncheckedCall(
  writer: Writer,
  { name, place }: Method,
  { run, args }: NonNullable<Method['unchecked']>,
): string {
  const { unit, previous: target } = writer;
  const call = `${unit.constant(run)}(${[target, ...args.map((value) => unit.constant(value))].join()})`;
  return writer.withTemporaries(1, (result) => {
    const isPrimitive = `typeof(${result}=${call})==="string"||typeof ${result}==="boolean"||typeof ${result}==="number"`;
    const converted = unit.callWithoutWaiting('javaResult', [result, target, unit.constant(name)]);
    return `(${unit.at({ ...place, method: name.name })},${isPrimitive}?${result}:${converted})`;
  });
}

function emitShortcut(writer: Writer, shortcut: Shortcut, use: MemberUse, otherwise: string): string {
  const { unit, previous: target } = writer;
  const { place, values } = use;
  const markCall = unit.at({ ...place, method: 'name' in shortcut ? shortcut.name : use.name });
  const applies = emitApplies(writer, shortcut, use);
  if (shortcut.through === 'nothing') return `(${applies}?null:${otherwise})`;
  return writer.withTemporaries(1, (found) => {
    if (shortcut.through === 'built-in') {
      // It gives undefined if no overload fits the arguments.
      const call = unit.waited(`${unit.constant(shortcut.builtIn)}(${target},[${values.join()}],${markCall})`);
      const result = `typeof ${found}==="object"?${unit.callWithoutWaiting('wrapIfPromise', [found, target])}:${found}`;
      return `(${applies}&&(${found}=${call})!==undefined?(${result}):${otherwise})`;
    }
    const member = `(${unit.at(place)},${target}[${quote(shortcut.name)}])`;
    if (shortcut.through === 'field') {
      return `(${applies}?${unit.callWithoutWaiting('fieldValue', [target, quote(shortcut.name), member])}:${otherwise})`;
    }
    const convert = emitConversions(writer, use);
    const call = unit.callWithoutWaiting('returned', [`${found}.call(${[target, ...values].join()})`]);
    return `(${applies}&&typeof(${found}=${member})==="function"?(${convert}${markCall},${call}):${otherwise})`;
  });
}

/** The application's methods get plain values. */
function emitConversions({ unit }: Writer, { args, values, place }: MemberUse): string {
  const conversions = values.map((value, at) => {
    const node = args?.[at];
    const plain =
      node?.kind === 'authored' ? quote(node.text) : unit.call('toApplication', [value, unit.constant(place)]);
    return `${value}=${plain},`;
  });
  return conversions.join('');
}

/**
 * Tests whether the shortcut is right for this target. The `in` tests come before the prototype's, because V8 knows the
 * object's shape after them, and with it the prototype.
 */
function emitApplies(writer: Writer, shortcut: Shortcut, { name, field }: Pick<MemberUse, 'name' | 'field'>): string {
  const { unit, previous: target } = writer;
  if (shortcut.prototype === String.prototype) return `typeof ${target}==="string"`;
  // A proxy may answer to a name that `in` does not show, so the names that the look-up would read are read here too.
  const unread = shortcut.through === 'nothing' ? [] : shortcut.absent.filter((other) => !field || other !== name);
  return [
    ...(field ? [`${field}===undefined`] : []),
    `typeof ${target}==="object"&&${target}!==null`,
    ...('name' in shortcut ? [`${quote(shortcut.name)} in ${target}`] : []),
    ...shortcut.absent.map((other) => `!(${quote(other)} in ${target})`),
    `${unit.use('prototypeOf')}(${target})===${unit.constant(shortcut.prototype)}`,
    ...unread.map((other) => `${target}[${quote(other)}]===undefined`),
  ].join('&&');
}

/** The public `variablesOf`, which lists the paths that a template reads from its model. */
import type { Engine } from '../engine/api';
import { pageOf } from '../engine/engine';
import { reportingErrors } from '../errors';
import { unique } from './collections';
import { reopen } from './open';
import { neededVariables, resolvePage } from './resolver';
import type { Shape } from './resolver/shape';

interface Path {
  readonly text: string;
  readonly serial: number;
}

/**
 * What a template needs from its model, in the order of first use: `['user.name', 'orders[].total']`. It follows macros,
 * parsed files and the layout, and leaves out the engine's globals and what the template sets itself.
 */
export function variablesOf(engine: Engine, name: string): string[] {
  return reportingErrors(() => {
    const snapshot = reopen(pageOf(engine, { name }).snapshot, refusePromise);
    const { model, faults, limit } = resolvePage(snapshot, name);
    const [fault = limit] = faults;
    if (fault) throw fault;
    const paths = neededVariables(snapshot, model).flatMap((variable) => pathsOf(variable, variable.name));
    return unique(paths.sort((a, b) => a.serial - b.serial).map(({ text }) => text));
  });
}

function refusePromise(): never {
  throw new Error('it gave a promise, and variablesOf cannot wait for one');
}

/** The paths read under a shape. Only the longest are listed, since `user.name` already implies `user`. */
function pathsOf(shape: Shape, text: string): Path[] {
  const { members, results, variants, item, serial } = shape;
  const fields = [...members.values()].filter(({ name }) => !isOwnSize(shape, name));
  const longer = [
    ...fields.flatMap((field) => pathsOf(field, text + stepTo(field.name))),
    ...[...results.values()].flatMap((result) => pathsOf(result, `${text}.${result.name}()`)),
    ...[...variants.values()].flatMap((variant) => pathsOf(variant, text)),
    ...(item ? pathsOf(item, `${text}[]`) : []),
  ].filter((path) => path.text !== text);
  return longer.length > 0 ? longer : [{ text, serial }];
}

/** `$rows.length` is a field like any other, unless the template shows that `$rows` is a list or a string. */
const isOwnSize = (shape: Shape, name: string): boolean =>
  (name === 'length' || name === 'size') && shape.has('list', 'collection', 'string', 'sized');

const stepTo = (name: string): string => (/^[A-Za-z_][\w-]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`);

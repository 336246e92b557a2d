import type { PrintSite } from '../runtime/flow/print';
import type { Body, Expression, Print, Text } from '../syntax/ast';
import type { FunctionBuilder } from './function-builder';

export function printSite({ inlining }: FunctionBuilder, { reference, backslashes, prefix }: Print): PrintSite {
  const { name, spelling, quiet } = reference;
  const plainName = spelling === `$${name}` ? name : undefined;
  const inlined = plainName && inlining?.argumentsFor(name).find(({ argument }) => isPassedByName(argument.value));
  return inlined
    ? { spelling: inlined.argument.spelling, quiet, plainName: undefined, backslashes, prefix }
    : { spelling, quiet, plainName, backslashes, prefix };
}

export function isPassedByName({ kind }: Expression): boolean {
  return kind !== 'integer' && kind !== 'decimal' && kind !== 'boolean';
}

/** Whether a double-quoted string holds only text and ordinary references. */
export function isSimpleString(body: Body): body is readonly (Text | Print)[] {
  return body.every((node) => node.kind === 'text' || (node.kind === 'print' && !node.backslashes && !node.prefix));
}

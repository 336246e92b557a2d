import type { Definition } from '../template-graph';
import { counted } from '../wording';
import type { Check } from './check';

const parameterCount = ({ macro }: Definition): number => (macro.isBroken ? Infinity : macro.parameters.length);

/** A call with more arguments than the macro has parameters. By default, Velocity ignores the extra arguments. */
export const macroArguments: Check = {
  name: 'macro-arguments',
  code: 'render',
  run: (file, { macros, snapshot }) =>
    file.facts.macroCalls.flatMap(({ name, args }) => {
      const fits = (one: Definition): boolean => args.length <= parameterCount(one);
      const atHand = macros.atHand(name, file);
      if (args.length === 0 || (atHand.length > 0 && atHand.every(fits))) return [];
      // Only a render knows which definition the call gets, so compare with the one that has the most parameters.
      const [widest] = macros.visible(name, file).sort((a, b) => parameterCount(b) - parameterCount(a));
      const count = widest ? parameterCount(widest) : (macros.supplied.get(name)?.parameters.length ?? Infinity);
      const [firstExtra, last] = [args[count], args.at(-1)];
      if (!firstExtra || !last) return [];
      const where = widest && widest.file !== file ? ` of ${widest.file.source.name}` : '';
      const effect = snapshot.behaviour.strictMacroArguments
        ? 'which is an error with velocimacro.arguments.strict'
        : `so the last ${args.length - count === 1 ? 'is' : `${args.length - count} are`} ignored`;
      const message = `the macro #${name}${where} takes ${counted(count, 'argument')}, but gets ${args.length}, ${effect}`;
      const cause = `${name} ${widest?.file.path} ${args.length}`;
      return { offset: firstExtra.offset, end: last.value.end, message, cause };
    }),
};

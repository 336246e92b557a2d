import { SPRING_MACROS } from '../../runtime/flow/spring';
import { isOtherText } from '../../runtime/slips/unknown-macro';
import { likelyMeant, nearestName } from '../../spelling';
import { BUILT_IN_DIRECTIVES } from '../../syntax/directives';
import { StrayCloser } from '../../syntax/recovery';
import { remembering } from '../collections';
import { type Check, type CheckContext, macroCallsIn, suggesting, suppliedMacros, tagOf } from './check';
import { blockMeantBy } from './syntax';

/** The one cause of all calls of Spring's macros that do not work. */
export const NO_BUNDLES = 'no bundles';
const NEEDS_BUNDLES =
  "Spring's macros need the application's messages: use --bundles, or the option bundles of velocityTools";

const knownNames = remembering(({ macros, snapshot }: CheckContext) => {
  const directives = [...BUILT_IN_DIRECTIVES, ...snapshot.cache.options.directives.keys()];
  return [...macros.names(), ...suppliedMacros(snapshot).keys(), ...directives];
}, new WeakMap());

/** A call of a macro that no file defines. It prints as it is written. */
export const undefinedMacro: Check = {
  name: 'undefined-macro',
  code: 'not-found',
  run(file, context) {
    const { macros, snapshot } = context;
    const { errors } = file.facts.template;
    // The error at the `#end` of `#iff(…) … #end` has said it already.
    const blamed = new Set(
      errors.map(
        (error) => error instanceof StrayCloser && blockMeantBy(error.opener?.name ?? '') && error.opener?.offset,
      ),
    );
    return macroCallsIn(file).flatMap((call) => {
      const { name, offset, spelling, clauses } = call;
      const isDefined =
        suppliedMacros(snapshot).has(name) || macros.atHand(name, file).length > 0 || macros.all(name).length > 0;
      if (isDefined || blamed.has(offset)) return [];
      const warning = { ...tagOf(call), message: `the macro #${name} is defined nowhere`, cause: name };
      if (SPRING_MACROS.has(name))
        return { ...warning, message: `${warning.message}. ${NEEDS_BUNDLES}`, cause: NO_BUNDLES };
      const known = knownNames(context);
      const { before, after } = file.facts.textAround(call);
      if (isOtherText(spelling, { before, from: spelling + after }, likelyMeant(name, known) !== undefined)) return [];
      const near = name.length > 2 ? nearestName(name, known) : undefined;
      return suggesting(warning, clauses[0].nameSpan, near === name ? undefined : near, `#${near}`);
    });
  },
};

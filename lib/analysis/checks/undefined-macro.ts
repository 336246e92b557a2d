import { SPRING_MACROS } from '../../runtime/flow/spring';
import { isOtherText } from '../../runtime/slips/unknown-macro';
import { likelyMeant, nearestName } from '../../spelling';
import { StrayCloser } from '../../syntax/recovery';
import { tagOf } from '../../syntax/walk';
import { type Check, suggesting } from './check';
import { blockMeantBy } from './syntax';

/** The `cause` shared by all warnings about Spring's macros, which are undefined unless bundles are given. */
export const NO_BUNDLES = 'no bundles';
const NEEDS_BUNDLES =
  ". Spring's macros need the application's messages: use --bundles, or the option bundles of velocityTools";

/** A call of a macro that no file defines. It prints as it is written. */
export const undefinedMacro: Check = {
  name: 'undefined-macro',
  code: 'not-found',
  run(file, { macros }) {
    // For `#iff(…) … #end`, the syntax error at the `#end` already names the typo, so the call gets no warning.
    const openers = file.facts.template.errors.flatMap((error) => (error instanceof StrayCloser && error.opener) || []);
    const blamed = new Set(openers.filter(({ name }) => blockMeantBy(name)).map(({ offset }) => offset));
    return file.facts.macroCalls.flatMap((call) => {
      const { name, offset, spelling, clauses } = call;
      if (blamed.has(offset) || macros.supplied.has(name) || macros.atHand(name, file)[0] || macros.all(name)[0])
        return [];
      const warning = { ...tagOf(clauses[0]), message: `the macro #${name} is defined nowhere`, cause: name };
      if (SPRING_MACROS.has(name)) return { ...warning, message: warning.message + NEEDS_BUNDLES, cause: NO_BUNDLES };
      const [known, { before, after }] = [macros.names(), file.facts.textAround(call)];
      if (isOtherText(spelling, { before, from: spelling + after }, likelyMeant(name, known) !== undefined)) return [];
      const near = name.length > 2 ? nearestName(name, known) : undefined;
      return suggesting(warning, clauses[0].nameSpan, near === name ? undefined : near, `#${near}`);
    });
  },
};

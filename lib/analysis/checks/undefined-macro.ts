import { SPRING_MACROS } from '../../runtime/flow/spring';
import { isOtherText } from '../../runtime/slips/unknown-macro';
import { likelyMeant, nearestName } from '../../spelling';
import { tagOf } from '../../syntax/walk';
import { type Check, suggesting } from './check';

/** The `cause` shared by all warnings about Spring's macros, which are undefined unless bundles are given. */
export const NO_BUNDLES = 'no bundles';
const NEEDS_BUNDLES =
  ". Spring's macros need the application's messages: use --bundles, or the option bundles of velocityTools";

/** A call of a macro that no file defines. It prints as it is written. */
export const undefinedMacro: Check = {
  name: 'undefined-macro',
  code: 'not-found',
  run(file, { macros }) {
    return file.facts.macroCalls.flatMap((call) => {
      const { name, spelling, clauses } = call;
      if (macros.supplied.has(name) || macros.atHand(name, file)[0] || macros.all(name)[0]) return [];
      const warning = { ...tagOf(clauses[0]), message: `the macro #${name} is defined nowhere`, cause: name };
      if (SPRING_MACROS.has(name)) return { ...warning, message: warning.message + NEEDS_BUNDLES, cause: NO_BUNDLES };
      const [known, { before, after }] = [macros.names(), file.facts.textAround(call)];
      if (isOtherText(spelling, { before, from: spelling + after }, likelyMeant(name, known) !== undefined)) return [];
      const near = name.length > 2 ? nearestName(name, known) : undefined;
      return suggesting(warning, clauses[0].nameSpan, near === name ? undefined : near, `#${near}`);
    });
  },
};

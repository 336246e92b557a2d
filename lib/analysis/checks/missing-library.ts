import type { Dialect } from '../../config/dialects';
import { tagOf } from '../../syntax/walk';
import { listed } from '../wording';
import type { Check } from './check';

export const libraryKeyOf = ({ name }: Dialect): string =>
  name === '1.7' ? 'velocimacro.library' : 'velocimacro.library.path';

/** A call of a macro whose file the page neither parses nor has as a library. */
export const missingLibrary: Check = {
  name: 'missing-library',
  code: 'not-found',
  run: (file, { macros, snapshot }) =>
    file.facts.macroCalls.flatMap((call) => {
      const { name } = call;
      if (macros.supplied.has(name) || macros.atHand(name, file).length > 0) return [];
      const { paths, names } = macros.definersOf(name);
      if (paths.length === 0 || macros.visible(name, file).length > 0) return [];
      const remedy = `add it to ${libraryKeyOf(snapshot.cache.settings.dialect)} in velocity.properties`;
      const message = `the macro #${name} is defined only in ${listed(names)}, which is neither a library nor parsed here: ${remedy}`;
      return { ...tagOf(call.clauses[0]), message, cause: name, related: paths };
    }),
};

import { likelyMeant, nearestName } from '../../spelling';
import { type Check, suggesting } from './check';

/** A key that no bundle has, in any locale. */
export const missingMessage: Check = {
  name: 'missing-message',
  code: 'not-found',
  run: (file, { messages }) =>
    messages.in(file).flatMap(({ key, offset, end, written, possibleKeys, bundles, isOptional, mayContinue }) => {
      const { keys, known } = messages.keysOf(bundles);
      if (keys.has(key) || (mayContinue && known.some((other) => other.startsWith(`${key}.`)))) return [];
      const near = isOptional ? likelyMeant(key, known) : nearestName(key, known);
      if (isOptional && near === undefined) return [];
      const warning = { offset, end, message: `no bundle has the message ${JSON.stringify(key)}`, cause: key };
      return suggesting(warning, possibleKeys.test(near ?? '') ? written : undefined, near);
    }),
};

import { likelyMeant, nearestName } from '../../spelling';
import { keysIn, type MessageUse, type MessageUses } from '../message-uses';
import { remembering } from '../remembering';
import { type Check, suggesting, type Warning } from './check';

/** A key that no bundle has, in any locale. */
export function missingMessage(uses: MessageUses): Check {
  const keysOf = remembering(keysIn);
  return {
    name: 'missing-message',
    code: 'not-found',
    run: (template) => uses.in(template).flatMap((use) => warningFor(use, keysOf(use.bundles)) ?? []),
  };
}

function warningFor(use: MessageUse, keys: ReadonlySet<string>): Warning | undefined {
  const { key, offset, end, written, possibleKeys, isOptional, mayContinue } = use;
  if (keys.has(key)) return undefined;
  const known = [...keys];
  if (mayContinue && known.some((other) => other.startsWith(`${key}.`))) return undefined;
  const near = isOptional ? likelyMeant(key, known) : nearestName(key, known);
  if (isOptional && near === undefined) return undefined;
  const warning = { offset, end, message: `no bundle has the message ${JSON.stringify(key)}`, cause: key };
  return suggesting(warning, possibleKeys.test(near ?? '') ? written : undefined, near);
}

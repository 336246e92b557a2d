import { posix } from 'node:path';
import { explainMissing, normalizeName } from '../../loader/paths';
import { type Check, QUOTABLE, suggesting } from './check';

/** A `#parse` or `#include` of a file that does not exist. A name that is computed is left to the render. */
export const missingFile: Check = {
  name: 'missing-file',
  code: 'not-found',
  run: ({ source, facts }, { files, snapshot }) =>
    facts.includes.flatMap(({ node, directive: { kind, offset } }) => {
      if (node.kind !== 'string' || snapshot.nameOf(node.text, source) !== undefined) return [];
      const { text, textSpan, end } = node;
      const message = `#${kind} ${explainMissing(snapshot.cache.settings.roots, text, [text])}`;
      const cause = normalizeName(text) ?? posix.join(posix.dirname(source.name), text);
      const near = files.nearestTo(text, source.name);
      const written = QUOTABLE.test(near ?? '') ? textSpan : undefined;
      return suggesting({ offset, end, message, cause, directive: kind }, written, near);
    }),
};

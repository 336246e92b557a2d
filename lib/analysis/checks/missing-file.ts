import { posix } from 'node:path';
import type { Source } from '../../errors';
import { explainMissing, normalizeName } from '../../loader/paths';
import { nodesOfKind } from '../../syntax/walk';
import type { TemplateFiles } from '../template-files';
import { type Check, QUOTABLE, type Span, spanOf, suggesting } from './check';

/** A `#parse` or `#include` of a file that does not exist. A name that is computed is left to the render. */
export function missingFile(files: TemplateFiles): Check {
  return {
    name: 'missing-file',
    code: 'not-found',
    run: ({ source, syntax }, snapshot) =>
      [...nodesOfKind(syntax, 'parse'), ...nodesOfKind(syntax, 'include')].flatMap((node) =>
        (node.kind === 'parse' ? [node.name] : node.names).flatMap((file) => {
          if (file?.kind !== 'string' || snapshot.nameOf(file.text, source) !== undefined) return [];
          const { kind, offset } = node;
          const { text } = file;
          const quoted = quotedSpanOf(text, source, offset);
          const message = `#${kind} ${explainMissing(snapshot.cache.settings.roots, text, [text])}`;
          const cause = normalizeName(text) ?? posix.join(posix.dirname(source.name), text);
          const near = files.nearestTo(text, source.name);
          const written =
            quoted && QUOTABLE.test(near ?? '') ? { offset: quoted.offset + 1, end: quoted.end - 1 } : undefined;
          return suggesting({ offset, end: quoted?.end ?? offset, message, cause }, written, near);
        }),
      ),
  };
}

/** With its quotes, so that `"a.v"` is not found in `"a.vm"`. Undefined if it is written with escapes. */
function quotedSpanOf(text: string, source: Source, offset: number): Span | undefined {
  const spans = [`"${text}"`, `'${text}'`].map((quoted) => spanOf(quoted, source, offset));
  const [first] = spans.filter((span) => span.end > span.offset).sort((a, b) => a.offset - b.offset);
  return first && !/\\u|""|''/.test(source.text.slice(offset, first.offset)) ? first : undefined;
}

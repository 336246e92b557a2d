import type { Body, Statement } from '../ast';

/** Splits off the indentation that ends a text, so that it can be dropped: `"a\n  "` becomes `"a\n"` and `"  "`. */
export function withIndentsApart(body: Body): Body {
  const result: Statement[] = [];
  for (const node of body) {
    const text = node.kind === 'text' && !node.role ? node.text : '';
    const lineStart = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    if (lineStart === 0 || !/^[ \t]+$/.test(text.slice(lineStart))) result.push(node);
    else result.push({ kind: 'text', text: text.slice(0, lineStart) }, { kind: 'text', text: text.slice(lineStart) });
  }
  return result;
}

import type { Body, Statement } from '../ast';

/** Makes the blanks that end a piece of text a piece of their own, if they follow a line break. */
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

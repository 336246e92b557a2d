import { TextSite } from '../../runtime/context/steps';
import { ValueSite } from '../../runtime/flow/print-in-context';
import {
  type Statements,
  type MacroCall,
  type Conditional,
  type Expression,
  isLiteral,
  type Print,
  type Statement,
} from '../tree';
import { emitLoop } from './loops';
import type { Writer } from './writer';

const PRINTERS = { html: 'printHtml', context: 'printInContext', none: 'printUnescaped' } as const;

export function emitBody(writer: Writer, body: Statements): string {
  let code = '';
  for (let at = 0; at < body.length; at++) {
    const [node, next] = [body[at] as Statement, body[at + 1]];
    const takesText = node.kind === 'print' && next?.kind === 'text' && writer.unit.target.escaping === 'context';
    code += takesText ? emitPrint(writer, node, next.text) : emitStatement(writer, node);
    if (takesText) at++;
  }
  return code;
}

function emitStatement(writer: Writer, node: Statement): string {
  const { unit } = writer;
  switch (node.kind) {
    case 'text':
      return unit.target.escaping === 'context'
        ? emitTrackedText(writer, node.text)
        : `o+=${unit.constant(node.text)};`;
    case 'print':
      return emitPrint(writer, node);
    case 'effect':
    case 'exit':
      return `${writer.value(node.value)};\n`;
    case 'write':
      return `o=${unit.call(node.helper, ['o', ...writer.values(node.operands)], node.place)};\n`;
    case 'set':
      return `f.${node.skipsNull ? 'setUnlessNull' : 'set'}(${node.slot},${emitAssigned(writer, node.value)});\n`;
    case 'let':
      return writer.withLocal(node.local, (name) => `${name}=${writer.value(node.value)};${writer.body(node.body)}`);
    case 'bind':
      return `${writer.declare(node.local)}=${writer.value(node.value)};\n`;
    case 'if':
      return emitConditional(writer, node);
    case 'loop':
      return emitLoop(writer, node);
    case 'scope':
      return writer.breakable(() => `{${writer.body(node.body)}}`);
    case 'break':
      return writer.breakLabel ? `break ${writer.breakLabel};` : `${unit.call('exit', ['"nearest"'], node.place)};`;
    case 'call':
      return emitCall(writer, node);
    case 'parse':
      return `o=${unit.call('parse', ['o', 'f', writer.value(node.name), unit.constant(node.site)], node.place)};\n`;
    case 'fast-path':
      throw new TypeError('a fast path has no guard');
  }
}

function emitPrint(writer: Writer, { value, site, place }: Print, textAfter = ''): string {
  const { unit } = writer;
  const { escaping } = unit.target;
  const args = [
    'o',
    writer.value(value, place),
    'f',
    unit.constant(escaping === 'context' ? new ValueSite(site, textAfter) : site),
  ];
  return `o=${unit.call(PRINTERS[escaping], args, place)};\n`;
}

/** In `#set($user = $session.user)`, the value may hold promises that reject long before the page reads them. */
function emitAssigned(writer: Writer, node: Expression): string {
  const { unit } = writer;
  const code = writer.value(node);
  return unit.target.isAsync && node.kind === 'chain' ? unit.call('guardVariable', [code, 'r']) : code;
}

function emitTrackedText({ unit }: Writer, text: string): string {
  const site = unit.constant(new TextSite(text));
  const general = `o=${unit.call('printText', ['o', site, 'w'])};`;
  if (!unit.target.isOptimised) return general;
  // The first case of `printText`, written out because V8 inlines only so many calls into one function.
  return `if(w.position===${site}.from){w.position=${site}.to;o+=${unit.constant(text)}}else ${general}`;
}

/** Several branches stand side by side in a labelled block, because a chain of `else if` would nest. */
function emitConditional(writer: Writer, { branches, otherwise }: Conditional): string {
  const [first] = branches;
  if (first && branches.length === 1) {
    const code = `if(${writer.value(first.test)}){${writer.body(first.body)}}`;
    return otherwise.length === 0 ? code : `${code}else{${writer.body(otherwise)}}`;
  }
  return writer.withLabel((label) => {
    const tests = branches.map(({ test, body }) => `if(${writer.value(test)}){${writer.body(body)}break ${label}}\n`);
    return `${label}:{${tests.join('')}${writer.body(otherwise)}}`;
  });
}

function emitCall(writer: Writer, { site, args, body, place }: MacroCall): string {
  const { unit } = writer;
  const thunks = args.map((argument) =>
    isLiteral(argument) ? writer.value(argument) : writer.inner().toThunk(argument),
  );
  const block = body ? writer.value({ kind: 'code', body }) : 'null';
  return `o=${unit.call('callMacro', ['o', 'f', unit.constant(site), unit.hoist(`[${site.passesBody ? 'null,' : ''}${thunks.join()}]`), block], place)};\n`;
}

import type { CodePlace } from '../../runtime/flow/unwind';
import { authored } from '../../runtime/text/markup';
import type { Chain, Expression, LoopState, Statements, Variable } from '../tree';
import { emitMethod, emitProperty } from './members';
import { asConsumer, asStepConsumer, waitedUnlessPassedOn } from './waits';
import type { Writer } from './writer';

export function emitValue(writer: Writer, node: Expression, consumer?: CodePlace): string {
  const { unit } = writer;
  switch (node.kind) {
    case 'constant':
      return unit.constant(node.value);
    case 'authored':
      return unit.constant(authored(node.text, unit.target.escaping));
    case 'frame':
      return 'f';
    case 'render':
      return 'r';
    case 'guard':
      return `${unit.constant(node.guard)}.holds(f)`;
    case 'local':
      return writer.locals.get(node.local)?.[0] ?? '';
    case 'variable':
      return waitedUnlessPassedOn(unit, emitVariable(writer, node), node.place, consumer);
    case 'chain':
      return emitChain(writer, node, consumer);
    case 'previous':
      return writer.previous;
    case 'property':
      return waitedUnlessPassedOn(unit, emitProperty(writer, node), node.place, consumer);
    case 'method':
      return waitedUnlessPassedOn(unit, emitMethod(writer, node), node.place, consumer);
    case 'operation': {
      const operands = node.operands.map((operand, at) =>
        writer.value(operand, at === 0 ? asConsumer(node) : undefined),
      );
      return unit.call(node.helper, operands, node.place);
    }
    case 'array':
      return `[${writer.values(node.items).join()}]`;
    case 'choice':
      return `(${writer.value(node.test)}?${writer.value(node.then)}:${writer.value(node.otherwise)})`;
    case 'and':
    case 'or':
      return `(${writer.values(node.operands).join(node.kind === 'and' ? '&&' : '||')})`;
    case 'not':
      return `!${writer.value(node.operand)}`;
    case 'is-null':
      return `(${writer.value(node.operand)}==null)`;
    case 'string':
      return writer.withTemporaries(1, (text) => {
        const empty = writer.value({ kind: 'authored', text: '' });
        return `(${text}=${empty},${emitParts(writer, text, node.parts, node.place)})`;
      });
    case 'code':
      return unit.hoist(writer.inner().toCode(node.body));
    case 'loop-state':
      return emitLoopState(writer, node);
  }
}

function emitVariable({ unit }: Writer, { slot, mustExist, place }: Variable): string {
  return `(v[${slot}]??f.${mustExist ? 'getDefined' : 'get'}(${slot},${unit.at(place)}))`;
}

/** A sequence and not nested calls, so that a long chain does not make deep code. */
function emitChain(writer: Writer, { first, steps }: Chain, consumer: CodePlace | undefined): string {
  const consumers = [...steps.map(asStepConsumer), consumer];
  const start = writer.value(first, consumers[0]);
  const outer = writer.previous;
  const code = writer.withTemporaries(1, (value) => {
    writer.previous = value;
    const later = steps.map((step, at) => writer.value(step, consumers[at + 1]));
    return `(${[start, ...later].map((step) => `${value}=${step}`).join()})`;
  });
  writer.previous = outer;
  return code;
}

/** Code that appends each part to the local `text`, and has that as its value. */
function emitParts(writer: Writer, text: string, parts: Statements, place: CodePlace): string {
  const { unit } = writer;
  const nested = (body: Statements): string => `(${emitParts(writer, text, body, place)})`;
  const steps = parts.map((part) => {
    switch (part.kind) {
      case 'text':
        return `${text}=${unit.call('concatenate', [text, writer.value({ kind: 'authored', text: part.text })], place)}`;
      case 'print':
        return `${text}=${unit.call('interpolate', [text, writer.value(part.value, part.place), 'f', unit.constant(part.site)], part.place)}`;
      case 'if': {
        const tests = part.branches.map(({ test, body }) => `${writer.value(test)}?${nested(body)}:`);
        return tests.join('') + nested(part.otherwise);
      }
      case 'let':
        return writer.withLocal(part.local, (name) => `${name}=${writer.value(part.value)},${nested(part.body)}`);
      case 'effect':
        return writer.value(part.value);
      default:
        throw new TypeError(`a string cannot be joined from a ${part.kind}`);
    }
  });
  return [...steps, text].join();
}

function emitLoopState(writer: Writer, { loop, part, offset }: LoopState): string {
  const [item = '', index = '', hasNext = ''] = writer.locals.get(loop) ?? [];
  if (part === 'isFirst') return `(${index}===0)`;
  if (part !== 'index') return part === 'item' ? item : writer.unit.waited(hasNext);
  return offset === undefined ? index : `(${index}+${writer.unit.constant(offset)})`;
}

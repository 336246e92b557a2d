import type { StackEntry } from '../../errors';
import type { BlockSite } from '../../runtime/flow/block';
import type { LoopSite } from '../../runtime/flow/loop';
import type * as ast from '../../syntax/ast';
import { bodyOf, elseBodyOf } from '../../syntax/walk';
import { constant, FRAME, operation, type Statement, type Statements } from '../tree';
import { lowerAssignment, setVariable } from './assignment';
import { lowerDirectiveCall, lowerMacroCall, lowerMacroEscape } from './calls';
import { asPlainText, lowerCondition } from './expressions';
import type { Lowering } from './lowering';
import { lowerFork, lowerPrint } from './print';

export function lowerStatement(lowering: Lowering, node: ast.Statement): Statement | Statements {
  switch (node.kind) {
    case 'text':
      return { kind: 'text', text: node.text };
    case 'print':
      return lowerPrint(lowering, node);
    case 'fork':
      return lowerFork(lowering, node);
    case 'macro-escape':
      return lowerMacroEscape(lowering, node);
    case 'set':
      return lowerAssignment(lowering, node);
    case 'if':
      return lowerConditional(lowering, node);
    case 'foreach':
      return lowerLoop(lowering, node);
    case 'define':
      return lowerDefine(lowering, node);
    case 'macro':
    case 'invalid':
      return [];
    case 'call': {
      const directive = node.isDirective && lowering.behaviour.directives.get(node.name);
      return directive ? lowerDirectiveCall(lowering, node, directive) : lowerMacroCall(lowering, node);
    }
    case 'include':
    case 'parse':
    case 'evaluate':
      return lowerInclusion(lowering, node);
    case 'break':
      return lowerBreak(lowering, node);
    case 'stop':
      return { kind: 'exit', value: operation('exit', lowering.at(node.offset), constant('page')) };
  }
}

function lowerConditional(lowering: Lowering, node: ast.Conditional): Statement {
  return {
    kind: 'if',
    branches: node.clauses.flatMap(({ offset, args: [condition], body = [] }) =>
      condition ? { test: lowerCondition(lowering, condition, lowering.at(offset)), body: lowering.body(body) } : [],
    ),
    otherwise: lowering.body(elseBodyOf(node)),
  };
}

function lowerLoop(lowering: Lowering, node: ast.Foreach): Statement {
  const { slots, behaviour } = lowering;
  const place = lowering.at(node.offset);
  const site: LoopSite = {
    origin: { label: '#foreach', source: lowering.source, offset: node.offset, isBlock: true },
    item: slots.of(node.target.name),
    counter: behaviour.counterName === undefined ? undefined : slots.of(behaviour.counterName),
    hasNext: behaviour.hasNextName === undefined ? undefined : slots.of(behaviour.hasNextName),
    control: behaviour.hasLoopControl ? slots.of('foreach') : undefined,
  };
  // A loop counts through a range without making its list.
  const items =
    node.items.kind === 'range'
      ? operation('lazyRange', place, lowering.value(node.items.from, place), lowering.value(node.items.to, place))
      : lowering.value(node.items, place);
  return {
    kind: 'loop',
    items,
    site,
    maxTurns: behaviour.maxLoops,
    body: lowering.body(bodyOf(node)),
    ending: [],
    otherwise: lowering.body(elseBodyOf(node)),
    place,
  };
}

function lowerDefine(lowering: Lowering, node: ast.Define): Statement {
  const { target, offset } = node;
  const place = lowering.at(offset);
  const origin = { label: '#define', source: lowering.source, offset, isBlock: true };
  const site: BlockSite = { scopeName: 'define', origin, maxDepth: lowering.behaviour.maxDefineDepth };
  const block = operation(
    'defineBlock',
    place,
    { kind: 'code', body: lowering.body(bodyOf(node)) },
    FRAME,
    constant(site),
  );
  return setVariable(lowering, target.name, block, { skipsNull: false, place });
}

function lowerInclusion(lowering: Lowering, node: ast.Include | ast.Parse | ast.Evaluate): Statement | Statements {
  const call: StackEntry = { label: `#${node.kind}`, source: lowering.source, offset: node.offset };
  const place = lowering.at(node.offset);
  const [{ args }] = node.clauses;
  if (node.kind === 'include') {
    return args.map((name, index) => {
      const operands = [FRAME, asPlainText(lowering.value(name, place)), constant(index), constant(call)];
      return { kind: 'write', helper: 'include', operands, place };
    });
  }
  const calling = { ...place, call };
  if (node.kind === 'evaluate') {
    const operands = [FRAME, lowering.value(node.source, place), constant(call)];
    return { kind: 'write', helper: 'evaluate', operands, place: calling };
  }
  if (!args[0]) {
    return { kind: 'exit', value: operation('fail', place, constant('#parse is written as #parse("file.vm")')) };
  }
  const name = asPlainText(lowering.value(args[0], place));
  return { kind: 'parse', name, site: { call, resolved: undefined }, place: calling };
}

function lowerBreak(lowering: Lowering, { scope, offset }: ast.Break): Statement {
  const place = lowering.at(offset);
  if (!scope) return { kind: 'break', place };
  return { kind: 'exit', value: operation('exitScope', place, lowering.value(scope, place)) };
}

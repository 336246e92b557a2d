/** Which `#set`, loop, parameter or declaration may have given a variable its value at some place. */
import type { Assignment, Define, Foreach, MacroDefinition } from '../../syntax/ast';
import type { Part } from '../../syntax/draft';
import type { Span } from '../checks/check';
import { declaredNames } from '../declared-names';
import { reachableDefinitions } from './macros';
import { ancestorsOf, holds, nameSpan, partsOfKind } from './parts';
import { type DraftFile, includedFile, wholeOf } from './project';

type Binder = Part<Assignment | Define | Foreach | MacroDefinition>;

/** The span is that of the variable's name. */
export interface Binding extends Span {
  readonly name: string;
  readonly file: DraftFile;
  /** Absent for a name that a comment declares. That may have a `type` instead. */
  readonly directive?: Binder;
  readonly type?: string;
  /** Whether it is made on every way to the place, so that no earlier one matters. */
  readonly isCertain: boolean;
}

/** IntelliJ keeps the declarations for all templates in this file. */
const SHARED_DECLARATIONS = 'velocity_implicit.vm';
/** A header may be parsed by every page, and a few of them show what it gets. */
const MAX_CALLERS = 10;

/** The nearest comes first: those of the file itself, then the declared ones, then those of the files that run it. */
export function* bindingsAt(file: DraftFile, offset: number): Generator<Binding> {
  const followed = new Set<string>([file.path]);
  yield* madeBefore(file, offset, followed);
  yield* madeLater(file, offset);
  yield* madeAtCalls(file, offset, followed);
  for (const one of [wholeOf(file), includedFile(SHARED_DECLARATIONS, file) ?? []].flat())
    for (const declared of declaredNames(one.source)) yield { ...declared, file: one, isCertain: true };
  yield* madeByParents(file, followed, { left: MAX_CALLERS });
}

/** Those of one name that can reach the reference at this offset. Where the name is being bound, it is that binding. */
export function bindingsOf(name: string, file: DraftFile, offset: number): Binding[] {
  const isNamed = (binding: Binding): boolean => binding.name === name;
  const start = nameSpan(file, offset, name).offset;
  const around = file.parts.filter((part) => holds(part, offset));
  const own = around.flatMap((part) => madeBy(file, part)).find((binding) => binding.offset === start);
  if (own) return [own];
  const found: Binding[] = [];
  for (const binding of bindingsAt(file, offset)) {
    if (!isNamed(binding)) continue;
    found.push(binding);
    if (!binding.isCertain) continue;
    found.push(...madeLater(file, offset, binding.file === file ? binding.offset : -1).filter(isNamed));
    break;
  }
  return [...new Map(found.map((binding) => [`${binding.offset} ${binding.file.path}`, binding])).values()];
}

/** The variables that a directive binds. */
export function madeBy(file: DraftFile, part: Part): Binding[] {
  if (!isBinder(part)) return [];
  const references = partsOfKind(part.children, 'reference');
  const { node } = part;
  const bound =
    node.kind === 'macro'
      ? node.parameters.flatMap(({ name }) => references.find((one) => one.node.name === name) ?? [])
      : references.slice(0, node.kind === 'set' && node.target.members.length > 0 ? 0 : 1);
  return bound.map(({ node: { name }, offset }) => ({
    name,
    file,
    directive: part,
    isCertain: true,
    ...nameSpan(file, offset, name),
  }));
}

const isAssignment = ({ node }: Part): boolean => node.kind === 'set' || node.kind === 'define';

const isBinder = (part: Part): part is Binder =>
  isAssignment(part) || part.node.kind === 'foreach' || part.node.kind === 'macro';

const bodyOf = (part: Part): Part | undefined => partsOfKind(part.children, 'section')[0];

/** Whether the offset is in a block's body. The `#else` of a loop is not that. */
export function isInBody(part: Part, offset: number): boolean {
  const body = holds(part, offset) ? bodyOf(part) : undefined;
  return body !== undefined && holds(body, offset);
}

const uncertain = (binding: Binding): Binding => ({ ...binding, isCertain: false });

/** `followed` has the files and macros that were read already, so that each is read once. */
function* madeBefore(file: DraftFile, offset: number, followed: Set<string>): Generator<Binding> {
  for (const part of file.parts.filter((one) => one.offset < offset).reverse()) {
    const { kind } = part.node;
    if ((kind === 'foreach' || kind === 'macro') && isInBody(part, offset)) yield* madeBy(file, part);
    if (part.end > offset || !(isAssignment(part) || kind === 'parse' || kind === 'call')) continue;
    const passed = ancestorsOf(part).filter((outer) => outer.node.kind === 'section' && !holds(outer, offset));
    // It does not run before the place if it is in another macro, or in another branch of the same #if.
    if (passed.some(({ parent }) => parent && (parent.node.kind === 'macro' || holds(parent, offset)))) continue;
    for (const binding of leftBy(file, part, followed)) yield passed.length === 0 ? binding : uncertain(binding);
  }
}

/** The variables that are set once a directive has run. */
function* leftBy(file: DraftFile, part: Part, followed: Set<string>): Generator<Binding> {
  const { node } = part;
  const isNew = (key: string): boolean => !followed.has(key) && Boolean(followed.add(key));
  if (node.kind === 'parse') {
    const parsed = node.name?.kind === 'string' ? includedFile(node.name.text, file) : undefined;
    if (parsed && isNew(parsed.path)) yield* madeBefore(parsed, parsed.source.text.length, followed);
  } else if (node.kind === 'call') {
    const [macro] = isNew(`#${node.name}`) ? reachableDefinitions(node.name, wholeOf(file)) : [];
    if (!macro) return;
    const parameters = macro.part.node.parameters.map(({ name }) => name);
    const assignments = macro.file.parts.filter((one) => isAssignment(one) && holds(macro.part, one.offset));
    const made = assignments.reverse().flatMap((one) => madeBy(macro.file, one));
    yield* made.filter(({ name }) => !parameters.includes(name)).map(uncertain);
  } else {
    yield* madeBy(file, part);
  }
}

/** A macro or a `#define` runs later than it stands, and a loop runs again. Only those that begin `after` count. */
function madeLater(file: DraftFile, offset: number, after = -1): Binding[] {
  const around = file.parts.filter((part) => part.offset > after && isInBody(part, offset));
  const isDeferred = around.some(({ node }) => node.kind === 'macro' || node.kind === 'define');
  const end = isDeferred ? Infinity : (around.find(({ node }) => node.kind === 'foreach')?.end ?? 0);
  const isInOtherMacro = (part: Part): boolean =>
    ancestorsOf(part).some((outer) => outer.node.kind === 'macro' && !holds(outer, offset));
  const whole = wholeOf(file);
  return whole.parts
    .filter((part) => part.offset > offset && part.offset < end && isAssignment(part) && !isInOtherMacro(part))
    .flatMap((part) => madeBy(whole, part).map(uncertain));
}

/** A macro sees the variables of its caller, such as that of a loop around the call. */
function* madeAtCalls(file: DraftFile, offset: number, followed: Set<string>): Generator<Binding> {
  const macro = partsOfKind(file.parts, 'macro').findLast((part) => isInBody(part, offset));
  const whole = wholeOf(file);
  const calls = partsOfKind(whole.parts, 'call').filter(({ node }) => node.name === macro?.node.name);
  for (const call of calls.slice(0, MAX_CALLERS)) yield* [...madeBefore(whole, call.offset, followed)].map(uncertain);
}

/** A parsed file sees what is set at its `#parse`, and a layout what the page has set. */
function* madeByParents(file: DraftFile, followed: Set<string>, callers: { left: number }): Generator<Binding> {
  const { graph } = file.checker;
  const { name } = file.source;
  if (graph.isLibrary(file)) return;
  const parents = graph.parentsOf(name);
  for (const parentName of parents.length > 0 ? parents : graph.usersOf(name)) {
    const parent = callers.left > 0 ? file.project.fileNamed(parentName, file) : undefined;
    if (!parent || followed.has(parent.path)) continue;
    callers.left--;
    followed.add(parent.path);
    const parses = partsOfKind(parent.parts, 'parse').filter(
      ({ node }) => node.name?.kind === 'string' && includedFile(node.name.text, parent)?.path === file.path,
    );
    const places = parses.length > 0 ? parses.map(({ offset }) => offset) : [parent.source.text.length];
    for (const place of places.slice(0, MAX_CALLERS)) yield* [...madeBefore(parent, place, followed)].map(uncertain);
    if (parses.length > 0) yield* madeByParents(parent, followed, callers);
  }
}

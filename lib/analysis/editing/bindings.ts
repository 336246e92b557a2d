/** Which `#set`, loop, parameter or declaration may have given a variable its value at some place. */
import type { Assignment, Define, Foreach, MacroDefinition } from '../../syntax/ast';
import type { Part } from '../../syntax/draft';
import type { Span } from '../checks/check';
import { type DeclaredName, declaredNames } from '../declared-names';
import { reachableDefinitions } from './macros';
import { ancestorsOf, holds, nameSpan, partsOfKind } from './parts';
import { type DraftFile, includedFile } from './project';

/** The span is that of the variable's name. */
export interface Binding extends Span {
  readonly name: string;
  readonly file: DraftFile;
  readonly origin: Part<Assignment | Define | Foreach | MacroDefinition> | DeclaredName;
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
  for (const one of [file, includedFile(SHARED_DECLARATIONS, file) ?? []].flat())
    for (const origin of declaredNames(one.source)) yield { ...origin, file: one, origin, isCertain: true };
  yield* madeByCallers(file, followed, { left: MAX_CALLERS });
}

/** Those of one name, up to the first that is certain. Where the name is being bound, it is that binding. */
export function bindingsOf(name: string, file: DraftFile, offset: number): Binding[] {
  const own = file.parts
    .filter((part) => holds(part, offset))
    .flatMap((part) => madeBy(file, part))
    .find((binding) => binding.name === name && binding.reference === offset);
  if (own) return [own];
  const found: Binding[] = [];
  for (const binding of bindingsAt(file, offset)) {
    if (binding.name !== name) continue;
    found.push(binding);
    if (binding.isCertain) break;
  }
  return found;
}

/** The variables that a directive binds. `reference` is the offset of the `$`. */
export function madeBy(file: DraftFile, part: Part): (Binding & { reference: number })[] {
  if (!isBinder(part)) return [];
  const references = partsOfKind(part.children, 'reference');
  const { node } = part;
  const bound =
    node.kind === 'macro'
      ? node.parameters.flatMap(({ name }) => references.find((one) => one.node.name === name) ?? [])
      : references.slice(0, node.kind === 'set' && node.target.members.length > 0 ? 0 : 1);
  return bound.map((one) => {
    const { name } = one.node;
    return { name, file, origin: part, isCertain: true, reference: one.offset, ...nameSpan(file, one, name) };
  });
}

function isBinder(part: Part): part is Part<Assignment | Define | Foreach | MacroDefinition> {
  return ['set', 'define', 'foreach', 'macro'].includes(part.node.kind);
}

const isAssignment = ({ node }: Part): boolean => node.kind === 'set' || node.kind === 'define';

/** The body of a loop or a macro, if the offset lies in it. */
export function bodyAround(part: Part, offset: number): Part | undefined {
  const body = part.node.kind === 'foreach' || part.node.kind === 'macro' ? sectionsOf(part)[0] : undefined;
  return body && holds(body, offset) ? body : undefined;
}

const sectionsOf = (part: Part): Part[] => partsOfKind(part.children, 'section');

/** `followed` has the files and macros that were read already, so that each is read once. */
function* madeBefore(file: DraftFile, offset: number, followed: Set<string>): Generator<Binding> {
  for (const part of file.parts.filter((one) => one.offset < offset).reverse()) {
    if (bodyAround(part, offset)) yield* madeBy(file, part);
    const { kind } = part.node;
    if (part.end > offset || !(isAssignment(part) || kind === 'parse' || kind === 'call')) continue;
    const passed = ancestorsOf(part).filter((outer) => outer.node.kind === 'section' && !holds(outer, offset));
    // It does not run before the place if it is in another macro, or in another branch of the same #if.
    if (passed.some(({ parent }) => parent && (parent.node.kind === 'macro' || holds(parent, offset)))) continue;
    for (const binding of leftBy(file, part, followed)) yield passed.length === 0 ? binding : uncertain(binding);
  }
}

const uncertain = (binding: Binding): Binding => ({ ...binding, isCertain: false });

/** The variables that are set once a directive has run. */
function* leftBy(file: DraftFile, part: Part, followed: Set<string>): Generator<Binding> {
  const { node } = part;
  const isNew = (key: string): boolean => !followed.has(key) && Boolean(followed.add(key));
  if (node.kind === 'parse') {
    const parsed = node.name?.kind === 'string' ? includedFile(node.name.text, file) : undefined;
    if (parsed && isNew(parsed.path)) yield* madeBefore(parsed, parsed.source.text.length, followed);
  } else if (node.kind === 'call') {
    const [macro] = isNew(`#${node.name}`) ? reachableDefinitions(node.name, file) : [];
    const [body] = macro ? sectionsOf(macro.part) : [];
    if (!macro || !body) return;
    const parameters = macro.part.node.parameters.map(({ name }) => name);
    for (const inner of macro.file.parts.filter((one) => holds(body, one.offset) && isAssignment(one)).reverse())
      yield* madeBy(macro.file, inner)
        .filter(({ name }) => !parameters.includes(name))
        .map(uncertain);
  } else {
    yield* madeBy(file, part);
  }
}

/** A macro or a block runs later than it stands, and a loop's body runs again. */
function* madeLater(file: DraftFile, offset: number): Generator<Binding> {
  const around = file.parts.filter((part) => holds(part, offset) && sectionsOf(part).some((one) => holds(one, offset)));
  const isDeferred = around.some(({ node }) => node.kind === 'macro' || node.kind === 'define');
  const end = isDeferred ? Infinity : (around.find(({ node }) => node.kind === 'foreach')?.end ?? 0);
  for (const part of file.parts.filter((one) => one.offset > offset && one.offset < end && isAssignment(one))) {
    const isInOtherMacro = ancestorsOf(part).some((outer) => outer.node.kind === 'macro' && !holds(outer, offset));
    if (!isInOtherMacro) yield* madeBy(file, part).map(uncertain);
  }
}

/** A parsed file sees what is set at its `#parse`, and a layout what the page has set. */
function* madeByCallers(file: DraftFile, followed: Set<string>, callers: { left: number }): Generator<Binding> {
  const { macros, files } = file.checker;
  const { name } = file.source;
  if (macros.libraries.some((library) => files.pathOf(library) === file.path)) return;
  const parents = macros.parentsOf(name);
  for (const callerName of parents.length > 0 ? parents : macros.usersOf(name)) {
    const caller = callers.left > 0 ? file.project.fileNamed(callerName, file) : undefined;
    if (!caller || followed.has(caller.path)) continue;
    callers.left--;
    followed.add(caller.path);
    const parse = partsOfKind(caller.parts, 'parse').find(
      ({ node }) => node.name?.kind === 'string' && includedFile(node.name.text, caller)?.path === file.path,
    );
    for (const binding of madeBefore(caller, parse?.offset ?? caller.source.text.length, followed))
      yield uncertain(binding);
    if (parse) yield* madeByCallers(caller, followed, callers);
  }
}

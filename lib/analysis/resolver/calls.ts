/** Follows a page into its macros, its parsed files and what it evaluates. */
import type { CompiledTemplate } from '../../compiler/template';
import type { Snapshot } from '../../engine/snapshot';
import type { Place, Source } from '../../errors';
import { EVALUATED } from '../../runtime/flow/program';
import { type MaybePending, withoutWaiting } from '../../runtime/waiting/pending';
import type * as ast from '../../syntax/ast';
import { bodyOf } from '../../syntax/walk';
import { remembering, unique } from '../collections';
import { treeOf } from '../open';
import { readReference, valueOf } from './expressions';
import { keyOf, type Resolver } from './resolver';
import { bound } from './scope';
import { type Block, isConstant, literalsOf, note, NOTHING, union, type Value } from './value';

/** All `#evaluate`d texts share one source name, so their blocks' ids include the text itself. */
function blockIn(source: Source, body: ast.Body, macro?: ast.MacroDefinition): Block {
  const id = `${macro?.offset ?? 'file'}:${source.name}${source.name === EVALUATED ? source.text : ''}`;
  return { kind: 'block', id, source, body, macro };
}

const macroIn = (source: Source, macro: ast.MacroDefinition): Block => blockIn(source, bodyOf(macro), macro);

/** The libraries are read once for all pages. Among their macros, the last definition of a name wins. */
export const librariesOf = remembering((snapshot: Snapshot) => {
  const files = withoutWaiting(snapshot.libraryNames()).map((name) => treeOf(snapshot, () => snapshot.page(name)));
  const trees = files.flatMap(({ template }) => template ?? []);
  const blocks = trees.flatMap(({ source, macros }) => macros.map((macro) => macroIn(source, macro)));
  return { files, macros: new Map(blocks.map((block) => [block.macro?.name, block])) };
}, new WeakMap());

/** The definitions that a call may get: each branch of an `#if` may have parsed another one. */
function macrosNamed({ scope, snapshot }: Resolver, name: string): Block[] {
  const { value, isCertain } = scope.get(`#${name}`);
  const ofLibrary = isCertain ? undefined : librariesOf(snapshot).macros.get(name);
  return [...(ofLibrary ? [ofLibrary] : []), ...value.filter((one) => one.kind === 'block')];
}

/** `place` is that of the directive that asks for the file. */
export function readFile(resolver: Resolver, load: () => MaybePending<CompiledTemplate>, place?: Place): void {
  const { allowInlineMacros, inlineMacrosReplace, inlineMacrosAreLocal } = resolver.snapshot.behaviour;
  const { template, fault } = treeOf(resolver.snapshot, load);
  if (fault) resolver.faults.push(Object.assign(fault, { place: fault.place ?? place }));
  resolver.hasUnreadCode ||= !template || template.errors.some(({ code }) => code === 'limit');
  if (fault?.code === 'limit') resolver.limit ??= fault;
  if (!template) return;
  const { source, body, macros } = template;
  resolver.templates.set(source.name, template);
  for (const macro of allowInlineMacros ? macros : []) {
    const mayDefine = inlineMacrosReplace || inlineMacrosAreLocal || macrosNamed(resolver, macro.name).length === 0;
    if (mayDefine) resolver.scope.set(`#${macro.name}`, bound([macroIn(source, macro)]));
  }
  resolver.enter(blockIn(source, body));
}

export function readParse(resolver: Resolver, name: ast.Expression, directive: ast.Span): void {
  const { snapshot, source, options } = resolver;
  const place = resolver.placeAt(directive.offset);
  const read = (file: string): void => readFile(resolver, () => snapshot.template(file, source), place);
  if (name.kind === 'string') return read(name.text);
  // Some possible values of a computed name may never reach this `#parse`, so a missing file is no fault.
  const value = readComputed(resolver, name, directive);
  const names = unique([...literalsOf(value).map(String), ...(options.resolved?.get(keyOf(place)) ?? [])]);
  const files = names.filter((file) => snapshot.nameOf(file, source) !== undefined);
  readEach(resolver, files, isConstant(value) && files.length === names.length, read);
}

export function readEvaluate(resolver: Resolver, node: ast.Evaluate): void {
  const value = readComputed(resolver, node.source, node);
  const { loader } = resolver.snapshot.cache;
  const compile = (text: string) => (): CompiledTemplate => loader.compiled(loader.loadText({ name: EVALUATED, text }));
  const read = (text: string): void => readFile(resolver, compile(text), resolver.placeAt(node.offset));
  const run = (): void => readEach(resolver, literalsOf(value).map(String), isConstant(value), read);
  if (resolver.snapshot.behaviour.stopEndsOnlyEvaluate) resolver.scope.until('stop', run);
  else run();
}

function readEach(resolver: Resolver, texts: readonly string[], areAll: boolean, read: (text: string) => void): void {
  resolver.hasUnreadCode ||= !areAll;
  resolver.oneOf([...texts.map((text) => () => read(text)), ...(areAll ? [] : [() => undefined])]);
}

/** Reads the argument of a `#parse`, `#include` or `#evaluate`, and records the directive in `inclusions`. */
export function readComputed(resolver: Resolver, node: ast.Expression, { offset, end }: ast.Span): Value {
  const value = valueOf(resolver, node);
  note(value, 'printed');
  resolver.noteInputs(offset, value);
  const written = resolver.source.text.slice(offset, end);
  resolver.inclusions.set(keyOf(resolver.placeAt(offset)), { written, language: resolver.output.language });
  return value;
}

export function readCall(resolver: Resolver, call: ast.MacroCall): void {
  const [{ args, body }] = call.clauses;
  const macros = call.isDirective ? [] : macrosNamed(resolver, call.name);
  // A `#define`d block that is passed as an argument is read where the macro uses it, and not here.
  const values = args.map((value) =>
    macros.length > 0 && value.kind === 'reference' ? readReference(resolver, value) : valueOf(resolver, value),
  );
  if (macros.length === 0) {
    note(union(values), 'printed');
    resolver.hasUnreadCode ||= call.isDirective;
    return resolver.body(body ?? []);
  }
  resolver.noteInputs(call.offset, union(values));
  resolver.oneOf(macros.map((macro) => () => readMacro(resolver, macro, values, call)));
}

/** In Velocity 1.x, a parameter that gets no argument is the caller's variable of that name, or else the model's. */
function readMacro(resolver: Resolver, block: Block, values: readonly Value[], call?: ast.MacroCall): void {
  const { bodyName, macroVariablesAreLocal, passesByName, keepsOldMacroRules } = resolver.snapshot.behaviour;
  const [{ scope, source, options }, { macro }] = [resolver, block];
  const { args = [], body } = call?.clauses[0] ?? {};
  const parameters = new Map([[bodyName, bound(call && body ? resolver.blockOf(call) : scope.get(bodyName).value)]]);
  macro?.parameters.forEach(({ name, fallback }, at) => {
    const value = values[at] ?? (fallback && valueOf(resolver, fallback));
    if (!value && !options.trace && (passesByName || keepsOldMacroRules)) return;
    const binding = resolver.declared(value ?? NOTHING, macro, at, block.source);
    for (const origin of binding.origins) if (args[at]) options.trace?.argument(origin, args[at], source);
    parameters.set(name, binding);
  });
  // Variables that an uncalled macro sets are forgotten afterwards. Macros that any macro defines are always kept.
  const lasts = (name: string): boolean => (call !== undefined && !macroVariablesAreLocal) || name.startsWith('#');
  scope.apart(lasts, () => resolver.enter(block, parameters));
}

/** Reads a macro without a call, if the trace wants that. An editor needs this in macros that nothing calls yet. */
export function readUncalled(resolver: Resolver, macro: ast.MacroDefinition, source: Source, isAtEnd: boolean): void {
  if (resolver.options.trace?.wantsUncalled(macro, source, isAtEnd))
    resolver.oneOf([() => undefined, () => readMacro(resolver, macroIn(source, macro), [])]);
}

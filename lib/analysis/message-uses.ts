/** Finds the message keys that a template spells out. A key that is computed is left to the render. */
import { bundleFiles, readBundleFile } from '../loader/bundles';
import { isSpringLibrary, SPRING_CONTEXT, SPRING_MACROS } from '../runtime/flow/spring';
import type { MacroCall, Member, Span } from '../syntax/ast';
import type { Read } from '../syntax/facts';
import { argumentsOf } from '../syntax/walk';
import { MessageTool } from '../tools/messages/message-tool';
import { remembering } from './collections';
import type { MacroVisibility } from './macro-visibility';
import { unlessBroken } from './open';
import type { TemplateFile } from './template-graph';

export interface MessageUse extends Span {
  readonly key: string;
  /** Where the key is written. Undefined if it is not in one piece, as in `$text.get("a").b`. */
  readonly written: Span | undefined;
  /** Matches the keys that could be written at this place. In `$text.a.b`, for example, a key cannot have a blank. */
  readonly possibleKeys: RegExp;
  readonly bundles: readonly string[];
  /** Whether the template has a default for the message, or asks whether the message exists. */
  readonly isOptional?: boolean;
  /** Whether the message is looked up in the condition of an `#if` or `#elseif`. */
  readonly isTested?: boolean;
  /** Whether more may be added to the key, as after `#set($cart = $text.cart)`. */
  readonly mayContinue?: boolean;
}

/** The members of a reference that spell a message key, such as `.cart` and `.total` in `$text.cart.total`. */
type Request = { readonly parts: readonly Member[] } & Pick<MessageUse, 'isOptional' | 'mayContinue'>;

export const QUOTED_KEY = /^[^"'\n]+$/;
export const DOTTED_NAMES = /^[a-z]\w*(?:\.[a-z]\w*)*$/i;
const ONE_NAME = /^[a-z]\w*$/i;

type Variable = NonNullable<ReturnType<typeof MessageTool.bundlesOf>>;

export function messageVariables(globals: object | undefined): Map<string, Variable> {
  const fields = Object.entries(Object.getOwnPropertyDescriptors(globals ?? {}));
  const tools = fields.map(([name, { value }]) => [name, MessageTool.bundlesOf(value)] as const);
  return new Map(tools.flatMap(([name, variable]) => (variable?.bundles[0] ? [[name, variable]] : [])));
}

/** The keys that any of the bundles has, in any locale. What is wrong with a file is reported elsewhere. */
export function keysIn(bundles: readonly string[]): ReadonlySet<string> {
  const paths = bundles.flatMap((base) => [...bundleFiles(base).values()]);
  return new Set(paths.flatMap((path) => [...(unlessBroken(() => readBundleFile(path))?.messages.keys() ?? [])]));
}

/** Whether all files of a bundle can be read. If not, that is reported elsewhere, and its keys are unknown. */
export const isReadable = (base: string): boolean =>
  unlessBroken(() => [...bundleFiles(base).values()].map(readBundleFile)) !== undefined;

export class MessageUses {
  readonly variables: ReadonlyMap<string, Variable>;

  constructor(
    globals: object | undefined,
    private readonly macros: MacroVisibility,
  ) {
    this.variables = new Map([...messageVariables(globals)].filter(([, { bundles }]) => bundles.every(isReadable)));
  }

  readonly keysOf = remembering((bundles: readonly string[]) => {
    const keys = keysIn(bundles);
    return { keys, known: [...keys] };
  });

  readonly in = remembering((file: TemplateFile): MessageUse[] => {
    const { facts } = file;
    const given = new Set([...this.variables.keys()].filter((name) => !facts.sets(name, 'set', 'define')));
    const uses = [
      ...facts.reads.flatMap((read) => (given.has(read.node.name) && !read.isLocal && this.ofReference(read)) || []),
      ...facts.calls.flatMap(({ node }) => this.ofCall(node, file) ?? []),
    ];
    const guarded = new Set(uses.filter((use) => use.isOptional && use.isTested).map(({ key }) => key));
    return uses.map((use) => (guarded.has(use.key) ? { ...use, isOptional: true } : use));
  });

  private ofReference({ node: { name, members, offset, end, alternative }, role }: Read): MessageUse | undefined {
    const variable = role === 'assigned' ? undefined : this.variables.get(name);
    const request = variable && REQUESTS[variable.kind](members);
    const parts = request?.parts.map(keyPartOf) ?? [];
    if (!variable || !request || parts.length === 0 || !parts.every((part) => part !== undefined)) return undefined;
    const key = parts.map(({ text }) => text).join('.');
    const written = { offset: parts[0]?.span.offset ?? 0, end: parts.at(-1)?.span.end ?? 0 };
    const isBare = request.parts.every(({ kind }) => kind === 'property');
    const isTested = role === 'tested' || role === 'compared';
    return {
      key,
      offset,
      end,
      written: written.end - written.offset === key.length ? written : undefined,
      possibleKeys: !isBare ? QUOTED_KEY : variable.kind === 'text' ? DOTTED_NAMES : ONE_NAME,
      bundles: variable.bundles,
      // A map gives null for a missing key, so a condition can test for the key. `$text` never gives null.
      isOptional: request.isOptional || (variable.kind === 'map' && (isTested || alternative !== undefined)),
      isTested,
      mayContinue: request.mayContinue && role !== 'printed' && role !== 'escaped',
    };
  }

  private ofCall({ name, args, offset }: MacroCall, file: TemplateFile): MessageUse | undefined {
    const bundles = this.variables.get(SPRING_CONTEXT)?.bundles;
    const code = args[0]?.value;
    if (!bundles || SPRING_MACROS.get(name)?.method !== 'getMessage' || code?.kind !== 'string') return undefined;
    // A macro of that name that the application wrote itself may do anything with its argument.
    if (this.macros.visible(name, file).some((one) => !isSpringLibrary(one.file.source.name))) return undefined;
    const { text: key, textSpan: written, end } = code;
    return { key, offset, end, written, possibleKeys: QUOTED_KEY, bundles, isOptional: name === 'springMessageText' };
  }
}

/** The text that `.a`, `["a"]` or `.get("a")` adds to a key, if it is spelled out. */
export function keyPartOf(member: Member): { text: string; span: Span } | undefined {
  if (member.kind === 'property') return { text: member.name, span: member.nameSpan };
  const [argument] = argumentsOf(member);
  return argument?.kind === 'string' ? { text: argument.text, span: argument.textSpan } : undefined;
}

const isCallOf = (member: Member | undefined, ...names: string[]): boolean =>
  member?.kind === 'method' && names.includes(member.name);
const isProperty = (member: Member | undefined, ...names: string[]): boolean =>
  member?.kind === 'property' && names.includes(member.name.toLowerCase());

function textRequest(members: readonly Member[]): Request | undefined {
  const parts: Member[] = [];
  const [first] = members;
  if (isProperty(first, 'locale')) return undefined;
  // An application's own `$text` often takes the message's arguments after the key: `$text.get("key", $args)`.
  if (first?.kind === 'method' && first.args.length === 2 && first.name === 'get') return { parts: [first] };
  if (first && isCallOf(first, 'getString')) return { parts: [first] };
  for (const member of members) {
    if (isProperty(member, 'keys', 'class') || isCallOf(member, 'getKeys', 'bundle')) return undefined;
    const isAsked = isProperty(member, 'exists') || isCallOf(member, 'getExists');
    if (parts.length > 0 && (isAsked || isProperty(member, 'raw'))) return { parts, isOptional: isAsked };
    if (member.kind !== 'method' || (member.name === 'get' && member.args.length === 1)) parts.push(member);
    else if (!isCallOf(member, 'insert', 'locale')) return { parts };
  }
  return { parts, mayContinue: true };
}

function mapRequest([member]: readonly Member[]): Request | undefined {
  const isOptional = isCallOf(member, 'containsKey', 'getOrDefault');
  if (!member || isProperty(member, 'empty', 'class')) return undefined;
  const asks = member.kind !== 'method' || isOptional || isCallOf(member, 'get', 'getString', 'getObject');
  return asks ? { parts: [member], isOptional } : undefined;
}

/** `getMessage(code[, arguments][, default][, escape])`. A reference after `code` is taken for a default. */
function springRequest([member]: readonly Member[]): Request | undefined {
  if (member?.kind !== 'method' || member.name !== 'getMessage') return undefined;
  const isOptional = member.args.slice(1).some(({ kind }) => kind !== 'list' && kind !== 'boolean');
  return { parts: [member], isOptional };
}

const REQUESTS = { text: textRequest, map: mapRequest, spring: springRequest };

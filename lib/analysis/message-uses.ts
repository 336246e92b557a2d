/** Finds the message keys that a template spells out. A key that is computed is left to the render. */
import { bundleFiles, readBundleFile } from '../loader/bundles';
import { isSpringLibrary, SPRING_CONTEXT, SPRING_MACROS } from '../runtime/flow/spring';
import type { MacroCall, Member, Reference } from '../syntax/ast';
import { nodesOfKind } from '../syntax/walk';
import { MessageTool, type MessageToolKind } from '../tools/messages/message-tool';
import { type ParsedTemplate, type Span, spanOf } from './checks/check';
import type { MacroVisibility } from './macro-visibility';
import { type ReferenceRoles, referenceRoles } from './reference-roles';

export interface MessageUse extends Span {
  readonly key: string;
  /** Where the key is written. Empty if it is not in one piece, as in `$text.get("a").b`. */
  readonly written: Span;
  /** The keys that could stand there. In `$text.a.b`, for one, a key cannot have a blank. */
  readonly possibleKeys: RegExp;
  readonly bundles: readonly string[];
  /** Whether the template has a default for it, or asks if it exists. */
  readonly isOptional: boolean;
  /** Whether more may be added to the key, as after `#set($cart = $text.cart)`. */
  readonly mayContinue: boolean;
}

/** What the members of a reference ask for. */
interface Request {
  readonly parts: readonly Member[];
  readonly isOptional?: boolean;
  readonly mayContinue?: boolean;
}

export const QUOTED_KEY = /^[^"'\n]+$/;
export const DOTTED_NAMES = /^[a-z]\w*(?:\.[a-z]\w*)*$/i;
const ONE_NAME = /^[a-z]\w*$/i;

type Variable = NonNullable<ReturnType<typeof MessageTool.bundlesOf>>;

export function messageVariables(globals: object | undefined): Map<string, Variable> {
  const fields = Object.entries(Object.getOwnPropertyDescriptors(globals ?? {}));
  return new Map(
    fields.flatMap(([name, { value }]) => {
      const variable = MessageTool.bundlesOf(value);
      return variable && variable.bundles.length > 0 ? [[name, variable] as const] : [];
    }),
  );
}

/** The keys that any of the bundles has, in any locale. */
export function keysIn(bundles: readonly string[]): ReadonlySet<string> {
  const paths = bundles.flatMap((base) => [...bundleFiles(base).values()]);
  return new Set(paths.flatMap((path) => [...readBundleFile(path).messages.keys()]));
}

/** A bundle that cannot be read has an error of its own, and nothing is known about its keys. */
export function isReadable(base: string): boolean {
  try {
    return [...bundleFiles(base).values()].every(readBundleFile);
  } catch {
    return false;
  }
}

export class MessageUses {
  private readonly variables: ReadonlyMap<string, Variable>;
  private readonly found = new WeakMap<ParsedTemplate, MessageUse[]>();

  constructor(
    globals: object | undefined,
    private readonly macros: MacroVisibility,
  ) {
    this.variables = new Map([...messageVariables(globals)].filter(([, { bundles }]) => bundles.every(isReadable)));
  }

  in(template: ParsedTemplate): MessageUse[] {
    const uses = this.found.get(template) ?? (this.variables.size > 0 ? this.find(template) : []);
    this.found.set(template, uses);
    return uses;
  }

  private find(template: ParsedTemplate): MessageUse[] {
    const roles = referenceRoles(template);
    const uses = [
      ...nodesOfKind(template.syntax, 'reference').flatMap((node) => this.ofReference(node, template, roles)),
      ...nodesOfKind(template.syntax, 'call').flatMap((node) => this.ofCall(node, template)),
    ];
    const guarded = new Set(uses.filter((use) => use.isOptional && roles.tested.has(use.offset)).map(({ key }) => key));
    return uses.map((use) => (guarded.has(use.key) ? { ...use, isOptional: true } : use));
  }

  private ofReference(reference: Reference, { source }: ParsedTemplate, roles: ReferenceRoles): MessageUse[] {
    const { name, members, offset, spelling, alternative } = reference;
    const variable = roles.hidden.has(offset) ? undefined : this.variables.get(name);
    const request = variable && REQUESTS[variable.kind](members);
    const parts = request?.parts.map(keyPartOf) ?? [];
    if (!variable || !request || parts.length === 0 || parts.includes(undefined)) return [];
    const key = parts.join('.');
    const end = offset + spelling.length;
    const isBare = request.parts.every(({ kind }) => kind === 'property');
    const afterName = offset + spelling.indexOf(name) + name.length;
    const start = isBare ? afterName : afterName + source.text.slice(afterName, end).search(/["']/);
    // A map gives null for a missing key, so that a condition can ask for it. `$text` always gives something.
    const isTested = variable.kind === 'map' && (roles.tested.has(offset) || alternative !== undefined);
    return [
      {
        key,
        offset,
        end,
        written: spanOf(key, source, start, end - key.length),
        possibleKeys: !isBare ? QUOTED_KEY : variable.kind === 'text' ? DOTTED_NAMES : ONE_NAME,
        bundles: variable.bundles,
        isOptional: request.isOptional === true || isTested,
        mayContinue: request.mayContinue === true && !roles.printed.has(offset),
      },
    ];
  }

  private ofCall({ name, args, offset }: MacroCall, template: ParsedTemplate): MessageUse[] {
    const bundles = this.variables.get(SPRING_CONTEXT)?.bundles;
    const [code] = args;
    if (!bundles || SPRING_MACROS.get(name)?.method !== 'getMessage' || code?.value.kind !== 'string') return [];
    // A macro of that name that the application wrote itself may do anything with its argument.
    if (this.macros.visible(name, template).some((definition) => !isSpringLibrary(definition.name))) return [];
    const key = code.value.text;
    const end = code.offset + code.spelling.length;
    const written = spanOf(key, template.source, code.offset, end - key.length);
    const isOptional = name === 'springMessageText';
    return [{ key, offset, end, written, possibleKeys: QUOTED_KEY, bundles, isOptional, mayContinue: false }];
  }
}

/** The text that `.a`, `["a"]` or `.get("a")` adds to a key, if it is spelled out. */
function keyPartOf(member: Member): string | undefined {
  if (member.kind === 'property') return member.name;
  const argument = member.kind === 'index' ? member.index : member.args[0];
  return argument?.kind === 'string' ? argument.text : undefined;
}

const isCallOf = (member: Member | undefined, ...names: string[]): boolean =>
  member?.kind === 'method' && names.includes(member.name);
const isProperty = (member: Member | undefined, ...names: string[]): boolean =>
  member?.kind === 'property' && names.includes(member.name.toLowerCase());

function textRequest(members: readonly Member[]): Request | undefined {
  const parts: Member[] = [];
  const [first] = members;
  if (isProperty(first, 'locale')) return undefined;
  // An application's own `$text` often takes the values with the key.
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

/** `getMessage(code[, arguments][, default][, escape])`. A reference in second place may be either. */
function springRequest([member]: readonly Member[]): Request | undefined {
  if (member?.kind !== 'method' || member.name !== 'getMessage') return undefined;
  const isOptional = member.args.slice(1).some(({ kind }) => kind !== 'list' && kind !== 'boolean');
  return { parts: [member], isOptional };
}

const REQUESTS: Readonly<Record<MessageToolKind, (members: readonly Member[]) => Request | undefined>> = {
  text: textRequest,
  map: mapRequest,
  spring: springRequest,
};

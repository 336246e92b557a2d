import { resolve } from 'node:path';
import { Fault, messageOf } from '../errors';
import type { TemplateLoader } from '../loader/supplied';
import { DEFAULT_LIMITS, type Escaping, isEscaping, type Limits } from '../runtime/ambient';
import type { BlockOrLine, Directive } from '../runtime/directives';
import { BUILT_IN_DIRECTIVES } from '../syntax/directives';
import { type DialectName, isDialectName } from './dialects';
import { BOOLEAN, checkOptions, COUNT, FUNCTION, isName, isObject, LIMIT, OBJECT, type Rule } from './option-rules';

export type PropertyValue = string | number | boolean | readonly string[];

/** An escaping, or a function that picks one by the page's name under its root, such as `mail/welcome.txt.vm`. */
export type EscapeOption = Escaping | ((name: string) => Escaping);

/** What one render may choose for itself. */
export interface RenderOptions {
  /** The template that wraps the page and gets it as `$screen_content`; `false` for none. */
  layout?: string | false;
  /** `'context'` escapes data for its place in the page; `'html'` (the default) as HTML everywhere; `'none'` prints Java's bytes. */
  escape?: EscapeOption;
  /** Stops the render, at its start or when it waits. */
  signal?: AbortSignal;
}

export interface EngineOptions extends Omit<RenderOptions, 'signal'> {
  /** Whether the adapters await the promises that a template meets. */
  async?: boolean;
  /** Supplies templates by name. It is asked before the roots. */
  loader?: TemplateLoader;
  /** The application's own directives, by name. */
  directives?: Readonly<Record<string, Directive>>;
  /** The folder or folders of templates; the first that has a file wins. */
  root?: string | readonly string[];
  /** Which Velocity's output to match. The default is the property `velocity-views.dialect`, or else `'1.7'`. */
  dialect?: DialectName;
  /** The path of a velocity.properties file, or its keys and values. */
  properties?: string | Readonly<Record<string, PropertyValue>>;
  /** Values that every template sees, unless the model has the same name. */
  globals?: object;
  /** Whether an edit shows on the very next render. On unless `NODE_ENV` is `production`. */
  watch?: boolean;
  /** Bounds of the template cache: entries, and characters of source. */
  cache?: { max?: number; maxSize?: number };
  limits?: Partial<Limits>;
  logger?: { warn(message: string): void };
  /** For adapters: without a `root`, read no files until `renderView` names the framework's folders. */
  rootsFromViews?: boolean;
}

/** Validated options with their defaults. */
export interface Options {
  readonly roots: readonly string[] | undefined;
  readonly dialect: DialectName | undefined;
  readonly async: boolean;
  readonly loader: TemplateLoader | undefined;
  readonly directives: ReadonlyMap<string, BlockOrLine>;
  readonly rootsFromViews: boolean;
  /** The folders that are searched for velocity.properties, in order, before the working folder. */
  readonly propertiesFolders: readonly string[];
  readonly properties: EngineOptions['properties'];
  readonly layout: string | false | undefined;
  readonly escape: EscapeOption;
  readonly globals: object | undefined;
  readonly watch: boolean;
  readonly cache: { readonly max: number; readonly maxSize: number };
  readonly limits: Limits;
  readonly logger: { warn(message: string): void };
}

const DEFAULT_CACHE = { max: 2000, maxSize: 32 * 1024 * 1024 };

const ESCAPINGS = "'context', 'html' or 'none'";

const SHARED_RULES = {
  layout: { expected: "a template's name, or false", accepts: (value) => isName(value) || value === false },
  escape: {
    expected: `${ESCAPINGS}, or a function that gives one for a page's name`,
    accepts: (value) => isEscaping(value) || FUNCTION.accepts(value),
  },
} satisfies Record<string, Rule>;

const RENDER_RULES: Record<keyof RenderOptions, Rule> = {
  ...SHARED_RULES,
  signal: { expected: 'an AbortSignal', accepts: (value) => isObject(value) && 'aborted' in value },
};

const ENGINE_RULES: Record<keyof EngineOptions, Rule> = {
  ...SHARED_RULES,
  async: BOOLEAN,
  loader: FUNCTION,
  directives: OBJECT,
  root: {
    expected: 'a folder, or an array of folders',
    accepts: (value) => (Array.isArray(value) ? value.length > 0 && value.every(isName) : isName(value)),
  },
  properties: {
    expected: 'a path, or an object of keys and values',
    accepts: (value) => isName(value) || isObject(value),
  },
  dialect: { expected: "'1.7' or '2.4'", accepts: isDialectName },
  globals: OBJECT,
  watch: BOOLEAN,
  rootsFromViews: BOOLEAN,
  cache: OBJECT,
  limits: OBJECT,
  logger: {
    expected: 'an object with a warn method',
    accepts: (value) => isObject(value) && 'warn' in value && typeof value.warn === 'function',
  },
};

function withDefaults<T extends object>(defaults: T, given: Partial<T> | undefined, rule: Rule, prefix: string): T {
  checkOptions(given ?? {}, Object.fromEntries(Object.keys(defaults).map((name) => [name, rule])), prefix);
  const chosen = Object.entries(given ?? {}).filter(([, value]) => value !== undefined);
  return Object.freeze({ ...defaults, ...Object.fromEntries(chosen) });
}

function checkDirective([name, given]: [string, Directive]): [string, BlockOrLine] {
  const refuse = (reason: string): Fault => new Fault('config', `the option "directives.${name}" ${reason}`);
  if (!/^[A-Za-z_]\w*$/.test(name)) throw refuse('needs a name that can follow # in a template');
  if (BUILT_IN_DIRECTIVES.includes(name)) throw refuse(`cannot replace the built-in #${name}`);
  const directive = typeof given === 'function' ? { render: given } : given;
  const isValid =
    isObject(directive) &&
    FUNCTION.accepts(Reflect.get(directive, 'render')) &&
    BOOLEAN.accepts(directive.block ?? false);
  if (!isValid) throw refuse('must be a function, or { block: true, render }');
  return [name, directive];
}

export function resolveOptions(given: EngineOptions): Options {
  checkOptions(given, ENGINE_RULES);
  const { root, properties } = given;
  const roots = root === undefined ? undefined : [root].flat().map((folder) => resolve(folder));
  return Object.freeze({
    roots,
    dialect: given.dialect,
    async: given.async ?? false,
    loader: given.loader,
    directives: new Map(Object.entries(given.directives ?? {}).map(checkDirective)),
    rootsFromViews: given.rootsFromViews ?? false,
    propertiesFolders: roots?.slice(0, 1) ?? [],
    properties: typeof properties === 'string' ? resolve(properties) : properties && { ...properties },
    layout: given.layout,
    escape: given.escape ?? 'html',
    globals: given.globals,
    watch: given.watch ?? process.env.NODE_ENV !== 'production',
    cache: withDefaults(DEFAULT_CACHE, given.cache, COUNT, 'cache.'),
    limits: withDefaults(DEFAULT_LIMITS, given.limits, LIMIT, 'limits.'),
    logger: given.logger ?? console,
  });
}

export function checkRenderOptions(given: RenderOptions): void {
  checkOptions(given, RENDER_RULES);
}

/** If the function returns an unknown mode, that is an error: a fallback could leave the page less safe than meant. */
export function escapingOf(escape: EscapeOption, name: string): Escaping {
  if (typeof escape === 'string') return escape;
  let chosen: unknown;
  try {
    chosen = escape(name);
  } catch (thrown) {
    throw new Fault('config', `the option "escape" failed for ${name}: ${messageOf(thrown)}`, undefined, thrown);
  }
  if (isEscaping(chosen)) return chosen;
  throw new Fault('config', `the option "escape" must give ${ESCAPINGS}, but did not for ${name}`);
}

import { CompiledTemplate } from '../compiler/template';
import { type DialectName, howToChoose } from '../config/dialects';
import type { Options } from '../config/options';
import type { Settings } from '../config/settings';
import { Fault, type Source, type Warn } from '../errors';
import { Loader } from '../loader/loader';
import type { Release } from '../loader/release';
import { Slots } from '../runtime/scope/slots';
import type { Template } from '../syntax/ast';
import type { SyntaxOptions } from '../syntax/grammar';
import { parseTemplate } from '../syntax/parse';

/**
 * A variable's slot outlives the templates that used it, so generated sources would add slots without end. No
 * application uses this many at one time, so by then a new cache is started.
 */
const MAX_NAMES = 100_000;

/** What all the caches of one engine share. */
export interface EngineState {
  readonly counts: { hits: number; misses: number };
  readonly warn: Warn;
}

/** A syntax error in a template that the other dialect accepts, which the message then says. */
export class WrongDialect extends Fault {
  constructor(
    { message, place }: Fault,
    readonly dialect: DialectName,
  ) {
    super('parse', `${message}. Velocity ${dialect} accepts this template: ${howToChoose(dialect)}`, place);
  }
}

function isValid(source: Source, syntax: SyntaxOptions): boolean {
  try {
    return Boolean(parseTemplate(source, syntax));
  } catch {
    return false;
  }
}

/** The compiled templates of one release, under one version of the settings. */
export class CompiledCache {
  readonly slots = new Slots();
  readonly loader: Loader<CompiledTemplate>;
  readonly warnsOfSlips: boolean;

  constructor(
    readonly settings: Settings,
    readonly options: Options,
    readonly shared: EngineState,
    readonly release?: Release,
  ) {
    const { roots, charset, behaviour } = settings;
    this.warnsOfSlips = options.watch && settings.warnsOfSlips;
    this.loader = new Loader({
      roots,
      charset,
      sourceSize: options.limits.sourceSize,
      cache: options.cache,
      release,
      counts: shared.counts,
      warn: shared.warn,
      compile: (source) => new CompiledTemplate(source, this.parse(source), behaviour, this.slots, this.warnsOfSlips),
    });
  }

  private parse(source: Source): Template {
    const { syntax, otherSyntax } = this.settings;
    try {
      return parseTemplate(source, syntax);
    } catch (fault) {
      if (fault instanceof Fault && fault.code === 'parse' && isValid(source, otherSyntax.syntax)) {
        throw new WrongDialect(fault, otherSyntax.name);
      }
      throw fault;
    }
  }

  get isOvergrown(): boolean {
    return this.slots.names.length > MAX_NAMES;
  }
}

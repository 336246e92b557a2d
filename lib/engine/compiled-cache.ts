import { CompiledTemplate } from '../compiler/template';
import { type DialectName, howToChoose } from '../config/dialects';
import type { Options } from '../config/options';
import type { Settings } from '../config/settings';
import { Fault, type Source, type Warn } from '../errors';
import { Loader } from '../loader/loader';
import type { Release } from '../loader/release';
import { Slots } from '../runtime/scope/slots';
import type { Template } from '../syntax/ast';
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

/** The first error of a template. If the other dialect accepts the template, the message says so. */
export class BrokenTemplate extends Fault {
  constructor(
    readonly error: Fault,
    readonly source: Source,
    readonly acceptedBy: DialectName | undefined,
  ) {
    super(error.code, acceptedBy ? withAdviceOnDialect(error.message, acceptedBy) : error.message, error.place);
  }
}

export function withAdviceOnDialect(message: string, accepting: DialectName, advice = howToChoose(accepting)): string {
  return `${message}. Velocity ${accepting} accepts this template: ${advice}`;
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
      skipsChecks: settings.checkInterval > 0,
      counts: shared.counts,
      warn: shared.warn,
      compile: (source) => new CompiledTemplate(this.parse(source), behaviour, this.slots, this.warnsOfSlips),
    });
  }

  private parse(source: Source): Template {
    const { syntax, otherSyntax } = this.settings;
    const template = parseTemplate(source, syntax, 'to-first-error');
    const [error] = template.errors;
    if (this.warnsOfSlips) for (const { message, place } of template.warnings) this.shared.warn(message, place);
    if (!error) return template;
    const isOfOtherDialect =
      error.code === 'parse' && parseTemplate(source, otherSyntax.syntax, 'to-first-error').errors.length === 0;
    throw new BrokenTemplate(error, source, isOfOtherDialect ? otherSyntax.name : undefined);
  }

  get isOvergrown(): boolean {
    return this.slots.names.length > MAX_NAMES;
  }
}

/** The snapshot for one trial render with invented data. It leaves out failing steps, and puts in placeholder files. */
import { CompiledTemplate } from '../../compiler/template';
import { CompiledCache } from '../../engine/compiled-cache';
import { Snapshot } from '../../engine/snapshot';
import { Fault, type Place, type Source, type Warn } from '../../errors';
import { escapeHtml } from '../../runtime/text/html';
import { andThen, whenSettled } from '../../runtime/waiting/coroutine';
import { type MaybePending, Pending } from '../../runtime/waiting/pending';
import type { Template } from '../../syntax/ast';
import { parseTemplate } from '../../syntax/parse';
import { remembering } from '../collections';
import { keyOf, type Resolver } from '../resolver/resolver';
import type { Shape } from '../resolver/shape';
import { type Failures, rewritten, unmarked } from './rewrite';

const STYLE =
  'display:block;margin:4px;padding:12px;border:1px dashed #8a94a0;background:#f3f5f7;color:#444;font:13px monospace';

export class Trial extends Snapshot {
  /** The render's warnings. They are collected and not printed, since this trial may not be the last. */
  readonly warnings: Parameters<Warn>[] = [];
  override readonly warn: Warn = (message, place) => {
    if (!place || !this.isExcused(place)) this.warnings.push([message, place]);
  };
  /** Whether the code at this place works with invented values, so that a mishap there is not the template's fault. */
  readonly isExcused = (place: Place): boolean =>
    [...this.usage.inputs(keyOf(place))].some((shape) => this.invented.has(shape));
  /** The computed names that led to a template, by `keyOf` their `#parse`. */
  readonly found: [key: string, name: string][] = [];
  private readonly versionOf = remembering((file: CompiledTemplate) =>
    this.build(rewritten(file.syntax, this.failures)),
  );

  constructor(
    cache: CompiledCache,
    private readonly usage: Resolver,
    private readonly invented: ReadonlySet<Shape>,
    private readonly failures: Failures,
  ) {
    super(lenient(cache));
  }

  override page(name: string): MaybePending<CompiledTemplate> {
    return andThen(super.page(name), this.versionOf);
  }

  /** If the page computes the name of a layout that does not exist, the render's own layout is used instead. */
  override layout(name: string, own: string, defaultLayout: string): MaybePending<CompiledTemplate> {
    const load = (layout: string) => (): MaybePending<CompiledTemplate> => super.layout(layout, own, defaultLayout);
    return andThen(ifMissing(load(name), load(this.usage.layouts.includes(name) ? name : own)), this.versionOf);
  }

  override template(given: string, caller: Source): MaybePending<CompiledTemplate> {
    const computed = unmarked(given);
    if (!computed) return andThen(super.template(given, caller), this.versionOf);
    const place = { source: caller, offset: computed.offset };
    const load = (): MaybePending<CompiledTemplate> =>
      andThen(super.template(computed.name, caller), (file) => (this.found.push([keyOf(place), computed.name]), file));
    const loading = ifMissing(load, () => this.placeholderTemplate(place));
    return andThen(loading, this.versionOf);
  }

  override text(given: string, caller: Source): MaybePending<string> {
    const computed = unmarked(given);
    if (!computed) return super.text(given, caller);
    const load = (): MaybePending<string> => super.text(computed.name, caller);
    return ifMissing(load, () => this.placeholder({ source: caller, offset: computed.offset }));
  }

  /** The text that takes the place of a missing file of a `#parse` or `#include`. It shows that directive. */
  private placeholder(place: Place): string {
    const { written = 'a file', language = 'html' } = this.usage.inclusions.get(keyOf(place)) ?? {};
    const label = `Placeholder for ${written}`;
    if (language === 'html') return `<span style="${STYLE}">${escapeHtml(label)}</span>`;
    return language === 'script' || language === 'css' ? `/* ${label.replace(/[*<'"\\\n]/g, '')} */` : '';
  }

  private placeholderTemplate(place: Place): CompiledTemplate {
    const text = this.placeholder(place);
    const body = [{ kind: 'text', text, offset: 0, end: text.length }] as const;
    return this.build({ ...parseTemplate({ name: '<placeholder>', text: '' }, this.cache.settings.syntax), body });
  }

  private build(syntax: Template): CompiledTemplate {
    return new CompiledTemplate(syntax, this.behaviour, this.slots, this.warnsOfSlips);
  }
}

/** Turns off the strict settings. All missing data is invented, so they could only complain about invented values. */
function lenient(cache: CompiledCache): CompiledCache {
  const { settings, options, shared } = cache;
  const { strictReferences, strictMath, skipInvalidLoops } = settings.behaviour;
  if (!strictReferences && !strictMath && skipInvalidLoops) return cache;
  const allowNullAssignment = settings.behaviour.allowNullAssignment || strictReferences;
  const changes = { strictReferences: false, strictMath: false, skipInvalidLoops: true, allowNullAssignment };
  return new CompiledCache({ ...settings, behaviour: { ...settings.behaviour, ...changes } }, options, shared);
}

function ifMissing<T>(load: () => MaybePending<T>, otherwise: () => MaybePending<T>): MaybePending<T> {
  const recover = (thrown: unknown): MaybePending<T> => {
    if (thrown instanceof Fault && thrown.code === 'not-found') return otherwise();
    throw thrown;
  };
  try {
    const loading = load();
    return loading instanceof Pending ? whenSettled(loading, (file) => file, recover) : loading;
  } catch (thrown) {
    return recover(thrown);
  }
}

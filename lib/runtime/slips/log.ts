/**
 * What one render has met that may be a slip. It is judged only when the page is finished, because the page shows
 * whether the text was printed at all, and whether it stands in a script.
 */
import type { Place } from '../../errors';
import type { Slips } from '../ambient';
import { entityAddedBy, warningOnEntity } from './escaped-twice';
import type { FinishedPage } from './finished-page';
import { type KnownNames, membersOf } from './known-names';
import { Miss, type StepSite, warningOnFunction } from './miss';

/** Gives the warning, if there is to be one. There is no page if the render has failed. */
export type Judge = (page: FinishedPage | undefined) => string | undefined;

/** A proxy may refuse to list its keys, and the search for a slip must never fail the page. */
function attempt<T>(search: () => T, otherwise: T): T {
  try {
    return search();
  } catch {
    return otherwise;
  }
}

export class SlipLog implements Slips {
  readonly variablesRead = new Set<string>();
  /** By the site that raised each, so that a loop raises it once. */
  private readonly suspicions = new Map<object, { readonly place: Place; readonly judge: Judge }>();
  private readonly misses = new Map<StepSite, Miss>();
  /** By a reference's spelling: the step at which it last gave null, and the miss that was the cause. */
  private readonly latest = new Map<string, { readonly step: StepSite; readonly cause: Miss }>();
  /** By a reference's spelling: the step at which it last gave a function, which has no text. */
  private readonly functions = new Map<string, StepSite>();
  private readonly members = new Map<unknown, KnownNames>();

  suspect(site: object, place: Place, judge: Judge): void {
    if (!this.suspicions.has(site)) this.suspicions.set(site, { place, judge });
  }

  /** `args` are the references whose being null would explain this one: a call's arguments, or a parameter's. */
  missed(step: StepSite, args: readonly string[], findKnown: () => KnownNames | undefined): void {
    let miss = this.misses.get(step);
    if (!miss) {
      this.misses.set(step, (miss = new Miss(step, attempt(findKnown, new Map()))));
      this.suspect(step, step.place, miss.warningFor.bind(miss));
    }
    const nullArgument = args.map((spelling) => this.latest.get(spelling)).find(Boolean);
    this.latest.set(step.reference.spelling, { step, cause: nullArgument?.cause ?? miss });
  }

  found(step: StepSite, value: unknown): void {
    const { spelling } = step.reference;
    step.isIntended = true;
    this.latest.delete(spelling);
    if (typeof value === 'function') this.functions.set(spelling, step);
    else this.functions.delete(spelling);
  }

  /** They are listed once in a render, since an object may have thousands. */
  membersOf(owner: unknown): KnownNames {
    const known = this.members.get(owner) ?? membersOf(owner);
    this.members.set(owner, known);
    return known;
  }

  printedAsWritten(spelling: string): void {
    const latest = this.latest.get(spelling);
    if (latest) latest.cause.printedAt ??= latest.step;
    const uncalled = latest ? undefined : this.functions.get(spelling);
    if (uncalled) this.suspect(uncalled, uncalled.place, (page) => warningOnFunction(uncalled, page));
  }

  helperReturned(helper: string, place: Place, args: readonly unknown[], result: unknown): void {
    if (this.suspicions.has(place)) return;
    const entity = attempt(() => entityAddedBy(helper, args, result), undefined);
    if (entity) this.suspect(place, place, (page) => warningOnEntity(helper, entity, page));
  }

  /** At most one warning for each place: that of the suspicion which was raised first. */
  judge(page: FinishedPage | undefined, isExplained: (place: Place) => boolean): Map<Place, string> {
    const warnings = new Map<Place, string>();
    for (const { place, judge } of this.suspicions.values()) {
      const warning = warnings.has(place) || isExplained(place) ? undefined : attempt(() => judge(page), undefined);
      if (warning) warnings.set(place, warning);
    }
    return warnings;
  }
}

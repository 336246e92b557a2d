/** A step of a reference that gave null, and what there is to say about it. */
import { describePlace, type Place } from '../../errors';
import { likelyMeant, nearestName } from '../../spelling';
import type { FinishedPage } from './finished-page';
import type { KnownNames } from './known-names';
import { isPlainDollar, occurrencesOf } from './plain-dollars';

/** The variable or one member of a reference, at one place in a template. */
export interface StepSite {
  readonly place: Place;
  /** The whole reference, and the name of its variable. */
  readonly reference: { readonly spelling: string; readonly name: string };
  /** The reference up to and including this step, such as `$user.address`. */
  readonly path: string;
  /** The name that it looks up, unless only a render knows that. */
  readonly key: string | undefined;
  /** How the references among a call's arguments are written. */
  readonly args: readonly string[];
  readonly isVariable: boolean;
  readonly isLoopedOver: boolean;
  /** The path, with another name in place of `key`. */
  respell(name: string): string;
  /** Whether the name is known to be right, because the template sets it, or because it has had a value here. */
  isIntended: boolean;
}

export function warningOnFunction({ path, reference }: StepSite, page: FinishedPage | undefined): string | undefined {
  const isPrinted = page !== undefined && occurrencesOf(reference.name, page).length > 0;
  return isPrinted ? `${path} is a function, so without () it prints as written` : undefined;
}

export class Miss {
  /** The step whose reference printed as written because of this miss: its own, or one that got it as an argument. */
  printedAt: StepSite | undefined = undefined;

  constructor(
    private readonly step: StepSite,
    /** The names that there were instead. Undefined if this one was there too, and was null. */
    private readonly known: KnownNames | undefined,
  ) {}

  /** There is no page if the render has failed. */
  warningFor(page: FinishedPage | undefined): string | undefined {
    const { step, printedAt } = this;
    const state = this.known ? 'absent' : 'null';
    const typo = this.typo();
    const occurrences = page && printedAt ? occurrencesOf(printedAt.reference.name, page) : [];
    if (!printedAt || occurrences.length === 0) return typo && `${step.path} is ${state}; did you mean ${typo}?`;
    const mayBeText = printedAt === step && step.isVariable && this.known !== undefined;
    if (mayBeText && isPlainDollar(occurrences, step.place, typo !== undefined)) return undefined;
    const { spelling } = printedAt.reference;
    const meant = typo ?? this.guess();
    const isInCode = mayBeText && occurrences.some(({ surroundings }) => surroundings === 'code');
    const advice = meant
      ? `did you mean ${meant}?`
      : isInCode
        ? `pass it in the model, or if it is the script's own, write #[[${spelling}]]#`
        : `if it may be ${state}, write ${spelling.replace(/^\$!?/, '$!')}`;
    return `${step.path} is ${state}, so ${this.subject(printedAt)} prints as written; ${advice}`;
  }

  private subject({ reference: { spelling }, place }: StepSite): string {
    if (place === this.step.place)
      return spelling.replace(/^\$!?\{(.*)\}$/, '$$$1') === this.step.path ? 'it' : spelling;
    const isAround = place.source === this.step.place.source && spelling.includes(this.step.reference.spelling, 1);
    return isAround ? spelling : `${spelling} at ${describePlace(place)}`;
  }

  /** The name that was meant, where that is all but certain. */
  private typo(): string | undefined {
    const { step, known } = this;
    const { key } = step;
    if (!known || key === undefined || step.isIntended) return undefined;
    const plural = step.isLoopedOver && known.has(`${key}s`) ? `${key}s` : undefined;
    return this.spell(known.has(key) ? key : (plural ?? likelyMeant(key, [...known.keys()])));
  }

  /** A bolder guess, for a reference that has printed as written and is wrong in any case. */
  private guess(): string | undefined {
    const { key, path } = this.step;
    if (!this.known || key === undefined) return undefined;
    const names = [...this.known.keys()];
    // In `$id_label` and `$width-2`, the name has run on into the text after it.
    const start = names.find((name) => key.startsWith(`${name}_`) || key.startsWith(`${name}-`));
    if (start && path.endsWith(key)) return `\${${this.step.respell(start).slice(1)}}${key.slice(start.length)}`;
    const alike = names.filter((name) => key.length > 2 && name[0]?.toLowerCase() === key[0]?.toLowerCase());
    return this.spell(nearestName(key, alike));
  }

  private spell(name: string | undefined): string | undefined {
    const written = name === undefined ? undefined : this.known?.get(name);
    return written && this.step.respell(written);
  }
}

import { type Place, type Warn } from '../../errors';
import { type Escaping, type Limits, type PinnedFolders, swapAmbient, type Waiter } from '../ambient';
import type { Behaviour } from '../behaviour';
import { itemsAllowedBy } from '../budget';
import { Frame } from '../scope/frame';
import type { Model } from '../scope/model';
import { warnOfSetup } from '../scope/setup-warnings';
import type { Slots } from '../scope/slots';
import { Variables } from '../scope/variables';
import { SlipLog } from '../slips/log';
import { expectScreen, SCREEN_VARIABLE } from '../slips/lost-screen';
import { PageWarnings } from '../slips/page-warnings';
import type { Text } from '../text/markup';
import { chunkLengthFor, type Output } from '../text/output';
import { andThen } from '../waiting/coroutine';
import type { MaybePending } from '../waiting/pending';
import { capture, captureIn, createOutput } from './capture';
import { evaluate, runTemplate, untilStop } from './inclusion';
import type { Files, Macros, Render, RenderFrame, Template } from './program';

/** What the renders of one version of the files share. */
export interface RenderEnvironment extends Files {
  readonly slots: Slots;
  readonly libraryMacros: Macros;
  readonly release: PinnedFolders | undefined;
  readonly isDevelopment: boolean;
  readonly warnsOfSlips: boolean;
  readonly warn: Warn;
  /** Keeps the warnings at a place off the badge, as a preview does where it has invented the data. */
  readonly isExcused?: (place: Place) => boolean;
}

/** Picks the layout, given what the page has `#set` as `$layout`. */
export type LayoutChooser = (asked: unknown) => MaybePending<Template | undefined>;

/** For synchronous renders. An asynchronous one adds 1. */
const MODES: Readonly<Record<Escaping, number>> = { html: 0, none: 2, context: 4 };

let renders = 0;

export class PageRender implements Render {
  readonly serial = ++renders;
  readonly mode: number;
  isOver = false;
  readonly behaviour: Behaviour;
  readonly slots: Slots;
  readonly limits: Limits;
  readonly isDevelopment: boolean;
  readonly slips: SlipLog | undefined;
  private readonly warnings: PageWarnings | undefined;
  running: Render['running'] = undefined;
  stepsLeft: number;
  itemsLeft: number;
  readonly chunkLength: number;
  objectSizes: Render['objectSizes'] = undefined;
  macros: Macros;
  output: Output;
  call: Render['call'] = undefined;
  macroFile: Template | undefined = undefined;
  deferredCode: Render['deferredCode'] = 'nowhere';
  askedLayout: unknown = undefined;
  private readonly frame: RenderFrame;

  constructor(
    readonly files: RenderEnvironment,
    private readonly template: Template,
    model: Model,
    readonly escaping: Escaping,
    readonly waiter: Waiter | undefined,
  ) {
    this.mode = MODES[escaping] + (waiter ? 1 : 0);
    this.behaviour = files.behaviour;
    this.slots = files.slots;
    this.limits = files.behaviour.limits;
    this.stepsLeft = this.limits.steps;
    this.itemsLeft = itemsAllowedBy(this.limits);
    this.chunkLength = chunkLengthFor(this.limits);
    this.isDevelopment = files.isDevelopment;
    this.slips = files.warnsOfSlips ? new SlipLog() : undefined;
    this.warnings = this.isDevelopment
      ? new PageWarnings(template.source.name, files.warn, this.slips, files.isExcused)
      : undefined;
    this.macros = files.libraryMacros;
    this.output = createOutput(this, 'page');
    this.frame = new Frame<Render>(this, new Variables(files.slots, model, template.slotsUsed), false);
    if (this.isDevelopment) warnOfSetup(model, files.warn);
  }

  get release(): PinnedFolders | undefined {
    return this.files.release;
  }

  warn(message: string, place?: Place): void {
    this.warnings?.add(message, place);
    this.files.warn(message, place);
  }

  page(chooseLayout: LayoutChooser | undefined): MaybePending<string> {
    const { template } = this;
    const outer = swapAmbient(this);
    try {
      const printed = chooseLayout ? this.runInLayout(template, chooseLayout) : this.run(template);
      return typeof printed === 'string' ? this.end(printed) : andThen(printed, this.end.bind(this));
    } finally {
      swapAmbient(outer);
    }
  }

  /** `html` is undefined if the render has failed. */
  close(html: string | undefined): void {
    this.isOver = true;
    this.warnings?.finish(html);
  }

  private end(out: string): string {
    this.template.slotsUsed = this.frame.variables.origins.length;
    return this.output.toPage(out);
  }

  /** Runs text as a template that sees the page's variables, and whose own `#set`s the page does not see. */
  evaluateApart(text: string): MaybePending<Text> {
    return capture(
      (out, frame) => untilStop(() => evaluate(out, frame, text, undefined)),
      new Frame<Render>(this, this.frame.variables.copy(), false),
    );
  }

  private runInLayout(screen: Template, chooseLayout: LayoutChooser): MaybePending<string> {
    const captured = captureIn(createOutput(this, 'screen'), () => this.run(screen), this.frame);
    return andThen(captured, (content) =>
      andThen(chooseLayout(this.askedLayout), (layout) => {
        if (!layout) return this.output.write('', content);
        if (this.behaviour.inlineMacrosAreLocal) this.macros = this.macros.including(screen);
        this.frame.set(this.slots.of(SCREEN_VARIABLE), content);
        if (this.slips && !layout.uses?.printed.has(SCREEN_VARIABLE))
          expectScreen(this.slips, layout.source, String(content));
        return this.run(layout);
      }),
    );
  }

  private run(template: Template): MaybePending<string> {
    // With local scope, a page does not share its macros. Only a parsed file does.
    if (!this.behaviour.inlineMacrosAreLocal) this.macros = this.macros.including(template);
    const origin = { page: template.source.name, charset: this.files.charset };
    return untilStop(() => runTemplate('', this.frame, template, origin));
  }
}

/** Follows the page's text, to note where each value lands: in a script, in a URL, or where a visitor reads it. */
import { Position, startOfPage } from '../../runtime/context/position';
import { declaresName } from '../../runtime/slips/plain-dollars';
import { remembering } from '../collections';
import type { Shape, Use } from './shape';
import { idOf, idOfParts, MAX_PARTS, type Part } from './value';

const TAIL_LENGTH = 200;

/** Matches text after which `$name` is a script's own name, as in `function ($scope, $http)` or `this.$el`. */
const BEFORE_SCRIPT_NAME = /\bfunction\b[\s\w]*\([^()]*$|\b(?:this|vm|self)\.$/;
const JQUERY_METHOD = /^(?:hide|show|toggle|on|off|each|attr|val|css|click|focus|append|(?:add|remove|toggle)Class)$/;

/** The values that were just printed, whose use depends on the text that comes next. */
interface Open {
  /** Values at the start of a URL, or of a string that may be one. */
  readonly prefixes?: readonly Shape[];
  readonly isInUrl?: boolean;
  readonly hosts?: readonly Shape[];
  /** Values after a slash of a URL. */
  readonly segments?: readonly Shape[];
  /** A reference in a script's code that may be the script's own variable, and the text before it. */
  readonly bare?: { readonly variable: Shape; readonly before: string };
}

let positions = 0;
const numberOf = remembering<Position, number>(() => positions++, new WeakMap());

export class Output {
  private constructor(
    private position: Position,
    private tail = '',
    private open: Open = {},
    /** All that was written, if this is the output of a string. */
    readonly parts: Part[] | undefined = undefined,
  ) {}

  static ofPage(): Output {
    return new Output(startOfPage());
  }

  /** The output of a string literal. Where it will be printed is unknown, so it is read as a plain HTML attribute. */
  static ofString(): Output {
    return new Output(startOfPage().afterMarkup('<i title="'), '"', {}, []);
  }

  copy(): Output {
    return new Output(this.position, this.tail, this.open, this.parts && [...this.parts]);
  }

  /** A cache key. Two outputs have the same id if any further text and values would be treated alike in both. */
  get id(): string {
    const { prefixes = [], isInUrl, hosts = [], segments = [], bare } = this.open;
    const open = [idOf(prefixes), isInUrl, idOf(hosts), idOf(segments), bare?.variable.id, this.tag].join(' ');
    return `${numberOf(this.position)} ${open} ${this.parts && idOfParts(this.parts)} ${this.tail.slice(-4)}`;
  }

  /** `html`, `script`, `css`, `url` and so on. */
  get language(): string {
    return this.position.context.innermost.language;
  }

  /** In a script: `code`, `template` between backticks, and so on. */
  get scriptMode(): unknown {
    const { state } = this.position.context.innermost;
    return this.language === 'script' && 'mode' in state ? state.mode : undefined;
  }

  /** The name of the tag that began last. */
  private get tag(): string | undefined {
    return /^<(\w+)/.exec(this.tail.slice(this.tail.lastIndexOf('<')))?.[1]?.toLowerCase();
  }

  write(parts: readonly Part[]): void {
    for (const part of parts) {
      if (part !== '' && this.parts && this.parts.length < MAX_PARTS) this.parts.push(part);
      if (typeof part === 'string') this.text(part);
      else this.value(part);
    }
  }

  /** Prints a reference that may as well be a script's own variable. `method` is the first that it calls. */
  writeBare(parts: readonly Part[], variable: Shape, method = ''): void {
    const { scriptMode, tail } = this;
    this.write(parts);
    if (scriptMode !== 'code') return;
    if (BEFORE_SCRIPT_NAME.test(tail) || JQUERY_METHOD.test(method)) variable.note('script-variable');
    this.open = { ...this.open, bare: { variable, before: tail } };
  }

  private text(text: string): void {
    if (text === '') return;
    const { prefixes = [], isInUrl = false, hosts = [], segments = [], bare } = this.open;
    const use = prefixUse(text, isInUrl);
    if (use) for (const shape of prefixes) shape.note(use);
    if (text.startsWith('/')) for (const shape of segments) shape.note('segment');
    for (const shape of hosts) shape.note(text.startsWith(':') ? 'hostname' : 'host');
    if (bare && (text.startsWith('(') || declaresName({ surroundings: 'code', ...bare, from: `$name${text}` })))
      bare.variable.note('script-variable');
    this.open = {};
    this.tail = (text.length < TAIL_LENGTH ? this.tail + text : text).slice(-TAIL_LENGTH);
    this.position = this.position.afterMarkup(text);
  }

  private value(shapes: readonly Shape[]): void {
    const { position, open, tail } = this;
    const place = this.place();
    for (const shape of shapes) shape.note('printed').note(place);
    if (open.prefixes) this.open = { ...open, prefixes: [...open.prefixes, ...shapes] };
    else if (position.isAtStartOfUrl || /(?:["'`]|url\()$/.test(tail))
      this.open = { prefixes: shapes, isInUrl: position.isAtStartOfUrl };
    else if (open.hosts) this.open = { ...open, prefixes: shapes, isInUrl: true };
    else if (/[:"']\/\/$/.test(tail)) this.open = { hosts: shapes };
    else this.open = tail.endsWith('/') ? { segments: shapes } : {};
    this.tail += 'x';
    this.position = Position.afterData(position, 'x');
  }

  private place(): Use {
    const { context, isAtStartOfUrl, enclosures } = this.position;
    if (this.scriptMode === 'code') return 'code';
    if (!isAtStartOfUrl) return this.language === 'html' && enclosures === '' ? 'shown' : 'printed';
    const { tag } = this;
    if (tag === 'img' || context.layers.some(({ language }) => language === 'css')) return 'image';
    return tag === 'script' || tag === 'link' || tag === 'iframe' ? 'resource' : 'link';
  }
}

/** A value's part in a URL, by the text after it. Outside a URL, `"$base/list"` counts but not `"$day/$month"`. */
function prefixUse(following: string, isInUrl: boolean): Use | undefined {
  if (following.startsWith('://')) return 'scheme';
  if (isInUrl ? following.startsWith('/') : /^\/[A-Za-z_.]/.test(following)) return 'prefix';
  return /^[A-Za-z][\w-]*(?:\/|(?:\.[\w-]+)*\.[a-z]{2,6}\b)/.test(following) ? 'folder' : undefined;
}

import type { Reference } from '../ast';

/**
 * Tracks where Velocity 1.x prints `##` instead of starting a comment: right after a property, as in
 * `$user.name## note`, until text or a directive ends that state. A reference right after the property shields the
 * state from the next `#` only, so the note in `$user.name$suffix#end## note` prints too. `#set`, block comments and
 * unparsed blocks leave the state as it is.
 */
export class PropertyTail {
  private openProperties = 0;
  private isShielded = false;

  get hidesComment(): boolean {
    return this.openProperties > 0 && !this.isShielded;
  }

  afterReference({ spelling, members }: Reference): void {
    const isOpen = !spelling.endsWith('}');
    const endsInProperty = isOpen && members.at(-1)?.kind === 'property';
    if (endsInProperty) this.openProperties++;
    this.isShielded = isOpen && !endsInProperty;
  }

  /** After the `#` of a directive, a macro call or a line comment. */
  afterHash(): void {
    if (!this.isShielded && this.openProperties > 0) this.openProperties--;
    this.isShielded = false;
  }

  afterText(): void {
    this.openProperties = 0;
  }
}

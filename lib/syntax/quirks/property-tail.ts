import type { Reference } from '../ast';

/**
 * Tracks where Velocity 1.x prints `##` instead of starting a comment: right after a property, as in
 * `$user.name## note`, until some text or a directive comes. A reference glued to the property suspends this for the
 * next `#` only, so the note in `$user.name$suffix#end## note` prints too. `#set`, block comments and unparsed blocks
 * change nothing.
 */
export class PropertyTail {
  private openProperties = 0;
  private covered = false;

  get hidesComment(): boolean {
    return this.openProperties > 0 && !this.covered;
  }

  afterReference({ spelling, members }: Reference): void {
    const isOpen = !spelling.endsWith('}');
    const endsInProperty = isOpen && members.at(-1)?.kind === 'property';
    if (endsInProperty) this.openProperties++;
    this.covered = isOpen && !endsInProperty;
  }

  /** After the `#` of a directive, a macro call or a line comment. */
  afterHash(): void {
    if (!this.covered && this.openProperties > 0) this.openProperties--;
    this.covered = false;
  }

  afterText(): void {
    this.openProperties = 0;
  }
}

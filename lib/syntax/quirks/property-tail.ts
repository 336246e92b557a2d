import type { Reference } from '../ast';

/**
 * Right after a property, as in `$user.name## note`, Java does not see `##` as a comment. It stays that way until
 * some text or a directive comes. A reference glued to the property only covers it for a moment, so that in
 * `$user.name$suffix#end## note` the note prints too. `#set`, block comments and unparsed blocks change nothing.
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

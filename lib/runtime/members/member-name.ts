/** For a method named like `getName`, `isName` or `setName`: the fields that may stand behind it. */
export interface Accessor {
  readonly fields: readonly [string, string];
  readonly writes: boolean;
}

/** The spellings under which a property or method of one name is looked for, worked out once for each use. */
export class MemberName {
  readonly flipped: string;
  readonly getters: readonly string[];
  readonly testers: readonly string[];
  readonly accessor: Accessor | undefined;

  constructor(readonly name: string) {
    this.flipped = flipFirstLetter(name);
    this.getters = this.withPrefix('get');
    this.testers = this.withPrefix('is');
    const [, verb, property] = /^(get|is|set)([A-Z].*)/.exec(name) ?? [];
    this.accessor = property ? { fields: [flipFirstLetter(property), property], writes: verb === 'set' } : undefined;
  }

  withPrefix(prefix: string): string[] {
    // The usual spelling, with a capital, is tried first.
    return [prefix + this.name, prefix + this.flipped].sort();
  }
}

function flipFirstLetter(name: string): string {
  const first = name.charAt(0);
  const upper = first.toUpperCase();
  return (first === upper ? first.toLowerCase() : upper) + name.slice(1);
}

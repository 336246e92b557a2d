/** Numbers the names of variables, so that a render can keep them in an array. All templates of a catalog share one. */
export class Slots {
  readonly names: string[] = [];
  /** How many of them came from text that is no file. Such text can bring new ones for ever. */
  namesFromText = 0;
  private readonly byName = new Map<string, number>();

  of(name: string): number {
    let slot = this.byName.get(name);
    if (slot === undefined) this.byName.set(name, (slot = this.names.push(name) - 1));
    return slot;
  }

  find(name: string): number | undefined {
    return this.byName.get(name);
  }

  /** For a name that is in no file. */
  ofText(name: string): number {
    if (!this.byName.has(name)) this.namesFromText++;
    return this.of(name);
  }

  nameOf(slot: number): string {
    return this.names[slot] ?? '';
  }
}

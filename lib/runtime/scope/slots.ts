/** Numbers the names of variables, so that a render can keep them in an array. All templates of a cache share one. */
export class Slots {
  readonly names: string[] = [];
  private readonly byName = new Map<string, number>();

  of(name: string): number {
    let slot = this.byName.get(name);
    if (slot === undefined) this.byName.set(name, (slot = this.names.push(name) - 1));
    return slot;
  }

  nameOf(slot: number): string {
    return this.names[slot] ?? '';
  }
}

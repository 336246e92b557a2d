export interface VariableSource {
  /** Undefined if there is no such name. */
  read(name: string): unknown;
}

/** One name in one render. Compiled code holds its variables directly, so using one costs no look-up. */
export class Variable {
  /** Undefined until the template sets it or it is read from the model. */
  value: unknown = undefined;
  /** Whether a macro call or a loop may hold another value under this name. */
  shadowed = false;
  /** What `#set` last gave it, as opposed to what the model or a loop did. */
  lastAssigned: unknown = undefined;
  private removed = false;

  constructor(
    readonly name: string,
    private readonly model: VariableSource,
  ) {}

  /** The value when `value` is null or undefined. */
  load(): unknown {
    if (this.value === null) return null;
    const value = this.model.read(this.name) ?? null;
    if (value !== null) this.value = value;
    return value;
  }

  remove(): void {
    this.value = null;
    this.removed = true;
  }

  restore(): void {
    this.removed = false;
  }

  isDefined(): boolean {
    if (this.value === undefined) return this.model.read(this.name) !== undefined;
    return this.value !== null || !this.removed;
  }
}

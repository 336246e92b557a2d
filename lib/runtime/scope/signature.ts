/** Which argument of a macro call belongs to which parameter. */

export interface ArgumentSite {
  /** The argument as the template has it. */
  readonly spelling: string;
  /** Whether it is a number or a boolean, which Java passes by value even in 1.x. */
  readonly isScalar: boolean;
}

/** A call matched with the macro that it has found. `parameters[n]` gets `args[n]`. */
export interface Signature {
  /** The slots of the parameters that the call binds. */
  readonly parameters: readonly number[];
  readonly args: readonly ArgumentSite[];
  /** The slots that the arguments read. */
  readonly reads: readonly number[];
}

/** -1 if the variable is no parameter. Of two parameters with one name, the later counts. */
export function parameterIndex({ parameters }: Signature, slot: number): number {
  let index = parameters.length - 1;
  while (index >= 0 && parameters[index] !== slot) index--;
  return index;
}

/** What a parameter prints if it is null. In Velocity 1.x, `#macro(m $x)$x#end#m($none)` prints `$none`. */
export function spellingIn(signature: Signature, slot: number): string | undefined {
  const argument = signature.args[parameterIndex(signature, slot)];
  return argument?.isScalar === false ? argument.spelling : undefined;
}

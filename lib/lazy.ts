/** Makes a value at its first use, so that loading the package does not pay for it. */
export function lazy<T extends object>(create: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= create());
}

/** V8 takes up to a millisecond over a literal with `\p{…}`, as it reads the file, even if that code never runs. */
export function unicodePattern(source: string, flags = ''): () => RegExp {
  return lazy(() => new RegExp(source, `u${flags}`));
}

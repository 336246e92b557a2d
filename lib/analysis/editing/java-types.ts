/** A value that has the methods of a Java type. Undefined for a class of the application's. */
export function standInFor(type: string): unknown {
  if (type.endsWith('[]')) return [standInFor(type.slice(0, -2))];
  const [, name = '', parameters = ''] = /^(?:java\.\w+\.)?(\w+)(?:<(.*)>)?$/.exec(type.trim()) ?? [];
  if (/^(?:String|CharSequence)$/.test(name)) return 'text '.repeat(40);
  if (/^(?:int|long|short|double|float|Integer|Long|Short|Double|Float|Number|BigDecimal)$/.test(name)) return 1;
  if (/^[Bb]oolean$/.test(name)) return true;
  if (/^(?:Date|Timestamp)$/.test(name)) return new Date(0);
  if (/^(?:(?:Array|Linked)?List|Collection|Vector)$/.test(name)) return [standInFor(parameters)];
  if (/^(?:Hash|LinkedHash|Tree|Sorted)?Set$/.test(name)) return new Set([standInFor(parameters)]);
  return /^(?:Hash|LinkedHash|Tree|Sorted)?Map$/.test(name)
    ? new Map([['a key', standInFor(parameters.replace(/^[^,]*,?/, ''))]])
    : undefined;
}

/** Which of a page's variables get an invented value. */
import type { Snapshot } from '../../engine/snapshot';
import { PropertyName } from '../../runtime/members/names';
import { readModel } from '../../runtime/scope/model';
import { RuntimeObject } from '../../runtime/values/kinds';
import { neededVariables } from '../resolver';
import type { Shape } from '../resolver/shape';

/** The variables to invent. Variables in `given` are included too, since their values may lack fields. */
export function variablesToInvent(snapshot: Snapshot, model: Shape, given: object): Shape[] {
  const needed = new Set(neededVariables(snapshot, model));
  return [...model.members.values()].filter(
    (variable) =>
      Object.hasOwn(given, variable.name) ||
      (needed.has(variable) ? !isBetterAbsent(snapshot, variable) : isUnsuitableTool(snapshot, variable)),
  );
}

function isBetterAbsent({ cache }: Snapshot, { name, reads }: Shape): boolean {
  if (name === 'layout' && cache.settings.layout) return true;
  // After `#if($isOpen)#set($class = "open")#end`, `$!class` is meant to be null at times.
  return reads.every(({ isAmbiguous, isLoud }) => isAmbiguous && !isLoud);
}

/**
 * Whether the global tool of this name does not fit the page's use of it. The commands add tools automatically, but
 * an application may have its own `$display` or `$number`. And outside a servlet, `$link` has no `contextPath`.
 */
function isUnsuitableTool({ cache }: Snapshot, variable: Shape): boolean {
  const tool = readModel([cache.options.globals ?? {}], variable.name);
  const methods = tool instanceof RuntimeObject ? tool.methodNames() : [];
  if (methods.length === 0 || variable.belongsToScript) return false;
  if ([...variable.members.values()].some((member) => member.has('prefix'))) return true;
  const asked = [
    ...variable.results.keys(),
    ...[...variable.members.keys()].flatMap((name) => new PropertyName(name).spellings.all),
    ...(variable.item ? ['get'] : []),
  ];
  // `$date` alone prints the time.
  return asked.length === 0
    ? variable.name !== 'date' && variable.has('printed')
    : !asked.some((name) => methods.includes(name));
}

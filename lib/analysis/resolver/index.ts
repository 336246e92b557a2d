/**
 * Works out what each name of a page stands for, through its macros, its parsed files and its layout. From this template
 * it learns that `$order` is set by the loop, and that the model's `orders` is a list whose items have a numeric `total`:
 *
 *     #foreach($order in $orders)
 *       #if($order.total > 100)Free delivery#end
 *     #end
 *
 * `variablesOf`, invented models, the check of mock data and the editor all rest on it.
 */
import type { Snapshot } from '../../engine/snapshot';
import { SCREEN_VARIABLE } from '../../runtime/slips/lost-screen';
import { hasField } from '../../runtime/values/fields';
import { kindOf } from '../../runtime/values/kinds';
import { unique } from '../collections';
import { orFault } from '../open';
import { librariesOf, readFile, readUncalled } from './calls';
import { Output } from './output';
import type { Resolver, ResolverOptions } from './resolver';
import { bound } from './scope';
import type { Shape } from './shape';
import { StatementResolver } from './statements';
import { computed, literalsOf, NOTHING } from './value';

/** Works out how a page uses its model. The result's `faults` and `limit` say what could not be read. */
export function resolvePage(snapshot: Snapshot, page: string, options: ResolverOptions = {}): Resolver {
  const { layout = snapshot.cache.settings.layout } = options;
  const resolver = new StatementResolver(snapshot, options);
  const { scope } = resolver;
  // `$null` is the usual way to write null, and works only while the model lacks it.
  scope.set('null', bound(NOTHING));
  for (const name of ['foreach', ...snapshot.behaviour.scopeControls]) scope.set(name, bound(computed('other')));
  if (layout) scope.set(SCREEN_VARIABLE, bound(computed('other')));
  for (const { template, fault } of librariesOf(snapshot).files) {
    if (fault) resolver.faults.push(fault);
    if (template) resolver.templates.set(template.source.name, template);
    else resolver.hasUnreadCode = true;
  }
  const toItsEnd = (read: () => void): void => {
    const fault = orFault(() => void scope.until('stop', read));
    if (fault?.code === 'limit') resolver.giveUp('nest too deeply', 0);
    else if (fault) throw fault;
  };
  toItsEnd(() => readFile(resolver, () => snapshot.page(page)));
  if (layout) toItsEnd(() => readLayout(resolver, layout));
  for (const { source, macros } of options.trace ? resolver.templates.values() : [])
    for (const macro of macros) toItsEnd(() => readUncalled(resolver, macro, source, true));
  // A `#define` or call body that was never printed may be used by code that could not be followed, so read it too.
  for (const [id, block] of resolver.blocks) if (!resolver.blocksRead.has(id)) toItsEnd(() => resolver.enter(block));
  return resolver;
}

function readLayout(resolver: Resolver, own: string): void {
  const { snapshot, scope } = resolver;
  const asked = scope.get('layout');
  const choices = literalsOf(asked.value);
  const mayKeepOwn = !asked.isCertain || choices.length < asked.value.length || choices.length === 0;
  const names = [...choices, ...(mayKeepOwn ? [own] : [])].flatMap((name) =>
    name === false ? [] : (typeof name === 'string' && name) || own,
  );
  resolver.output = Output.ofPage();
  const defaultLayout = snapshot.cache.settings.layout ?? own;
  resolver.layouts = unique(names);
  const read = (name: string): void => readFile(resolver, () => snapshot.layout(name, own, defaultLayout));
  resolver.oneOf(resolver.layouts.map((name) => () => read(name)));
}

/** Whether the engine's globals have this name. It does not read the value, so no getter of the application runs. */
function isGlobal({ cache }: Snapshot, name: string): boolean {
  const { globals = {} } = cache.options;
  return kindOf(globals) === 'map' ? (globals as Map<unknown, unknown>).has(name) : hasField(globals, name);
}

/** The variables that only a model can give. */
export function neededVariables(snapshot: Snapshot, model: Shape): Shape[] {
  return [...model.members.values()].filter((one) => !one.belongsToScript && !isGlobal(snapshot, one.name));
}

import { simplify } from '../../spelling';
import type { Reference } from '../../syntax/ast';
import type { Facts, Read } from '../../syntax/facts';

/** What a whole template does with its variables, which helps to tell a slip from a name that is absent on purpose. */
export interface VariableUses {
  readonly printed: ReadonlySet<string>;
  /** The names that are no typos, since the template sets them, or tells them apart from their like. */
  readonly intended: ReadonlySet<string>;
  /** The references that a condition asks for, as opposed to those that it compares. */
  readonly tested: ReadonlySet<Reference>;
  readonly loopedOver: ReadonlySet<Reference>;
}

export function variableUsesOf({ reads, declarations }: Facts): VariableUses {
  const withRole = (...roles: Read['role'][]): Reference[] =>
    reads.flatMap(({ node, role }) => (roles.includes(role) ? node : []));
  const counts = new Map<string, number>();
  for (const { node } of reads) counts.set(node.name, (counts.get(node.name) ?? 0) + 1);
  return {
    printed: new Set(withRole('printed', 'escaped').map(({ name }) => name)),
    intended: new Set([...declarations.flatMap(({ name, directive }) => (directive ? name : [])), ...twinsIn(counts)]),
    tested: new Set(withRole('tested')),
    loopedOver: new Set(withRole('looped-over')),
  };
}

/** A template that has both `$errorMsg` and `$error_msg`, and repeats each, means two things by them. */
function twinsIn(counts: ReadonlyMap<string, number>): string[] {
  const repeated = [...counts].flatMap(([name, count]) => (count > 1 ? name : []));
  const spellings = new Map<string, number>();
  for (const name of repeated.map(simplify)) spellings.set(name, (spellings.get(name) ?? 0) + 1);
  return repeated.filter((name) => spellings.get(simplify(name)) !== 1);
}

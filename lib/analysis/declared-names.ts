/** IntelliJ's way to say what a model has: `#* @vtlvariable name="user" type="com.example.User" *#`. */
import type { Source } from '../errors';
import type { Span } from './checks/check';

/** The span is that of the name. */
export interface DeclaredName extends Span {
  readonly name: string;
  readonly type: string | undefined;
}

const DECLARATION = /#[*#][\s*]{0,20}@vtlvariable((?:\s+\w+\s*=\s*(?:"[^"\n]*"|'[^'\n]*'))+)/dg;
const NAME = /\sname\s*=\s*["']([\w-]+)["']/d;
const TYPE = /\stype\s*=\s*["']([^"']+)/;

export function declaredNames({ text }: Source): DeclaredName[] {
  return [...text.matchAll(DECLARATION)].flatMap(({ 1: attributes = '', indices }) => {
    const [start = 0] = indices?.[1] ?? [];
    const found = NAME.exec(attributes)?.indices?.[1];
    if (!found) return [];
    const [from, to] = found;
    return {
      name: attributes.slice(from, to),
      type: TYPE.exec(attributes)?.[1],
      offset: start + from,
      end: start + to,
    };
  });
}

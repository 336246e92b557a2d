/** How each built-in directive is written, for completion and hover. */
import type { Snapshot } from '../../engine/snapshot';

export interface DirectiveHelp {
  /** What follows the name. The parts in ‹ › are the author's to fill in. */
  readonly rest: string;
  readonly summary: string;
}

/** What follows the head of a block. */
export const BODY = '\n\t‹›\n#end';

const HELP: Readonly<Record<string, DirectiveHelp>> = {
  set: { rest: '(‹$name› = ‹$value›)', summary: 'Gives a variable, a member or an item a value.' },
  if: { rest: `(‹$condition›)${BODY}`, summary: 'Runs its body if the condition holds.' },
  elseif: { rest: '(‹$condition›)', summary: 'A further branch of an #if.' },
  else: { rest: '', summary: 'The branch that runs if no other does.' },
  end: { rest: '', summary: 'Closes a block.' },
  foreach: { rest: `(‹$item› in ‹$items›)${BODY}`, summary: 'Runs its body for each item. $foreach has the count.' },
  macro: { rest: `(‹name› ‹$parameter›)${BODY}`, summary: 'Defines a macro, which is called as #name(…).' },
  define: { rest: `(‹$name›)${BODY}`, summary: 'Puts its body in a variable. It runs each time that is printed.' },
  literal: { rest: `()${BODY}`, summary: 'Prints its body as it is written.' },
  include: { rest: '("‹›")', summary: 'Prints a file as it is, without running it.' },
  parse: { rest: '("‹›")', summary: 'Runs another template here, with the same variables.' },
  evaluate: { rest: '(‹$text›)', summary: 'Runs a string as a template.' },
  break: { rest: '', summary: 'Leaves the innermost loop, macro or parsed file.' },
  stop: { rest: '', summary: 'Ends the render.' },
};

/** The help for the dialect's built-in directives and for the application's own directives, by name. */
export function directivesOf({ cache }: Snapshot): Map<string, DirectiveHelp> {
  const { literalDirective, directives } = cache.settings.syntax;
  const builtIn = Object.entries(HELP).filter(([name]) => name !== 'literal' || literalDirective);
  const own = [...directives].map(([name, { block }]): [string, DirectiveHelp] => [
    name,
    { rest: `(‹›)${block ? BODY : ''}`, summary: "A directive of the application's own." },
  ]);
  return new Map([...builtIn, ...own]);
}

/** `#foreach($item in $items) … #end` */
export function synopsisOf(name: string, rest: string): string {
  return `#${name}${rest.replace(BODY, ' … #end').replaceAll('‹›', '…').replace(/[‹›]/g, '')}`;
}

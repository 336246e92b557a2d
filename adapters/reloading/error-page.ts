import { dirname } from 'node:path';
import { VelocityError } from '../../lib';
import { renderOwnPage } from './page';

const TEMPLATE = `<main class="error">
<p class="label">$label</p>
<h1>$reason</h1>
#foreach($detail in $details)
<pre>$detail</pre>
#end
</main>
<footer>This page reloads when you save a fix.</footer>`;

export function errorPage(error: Error): string {
  try {
    return renderErrorPage(error);
  } catch {
    // Where `new Function` is forbidden no template runs, not even this page's.
    return `<pre>${error.message.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</pre>`;
  }
}

function renderErrorPage(error: Error): string {
  const [headline = '', ...details] = error.message.split('\n\n');
  const located = error instanceof VelocityError && error.file !== undefined;
  const place = located ? `${error.file}:${error.line}:${error.column}` : '';
  const kind = error instanceof VelocityError ? `${error.code} error` : 'error';
  return renderOwnPage(place || 'Template error', TEMPLATE, {
    label: located ? `${place} · ${kind}` : kind,
    reason: located ? headline.slice(place.length + 2) : headline,
    details: [...details, ...applicationStack(error)],
  });
}

const STACK_LINE = /^\s+at (?:.*?\()?(.+):\d+:\d+\)?$/m;

/** The file in which the error was made. A bundle may have no `__dirname`, but its stack traces name its files. */
function originOf({ stack = '', message }: Error): string | undefined {
  return STACK_LINE.exec(stack.replace(message, ''))?.[1];
}

/** The stack of a helper that threw, down to where the engine called it. */
export function applicationStack(error: Error): string[] {
  const lines = String((error.cause as Partial<Error> | null | undefined)?.stack).split('\n');
  const engineFile = originOf(error);
  // A bundle has the engine, this module and the helper in one file, so there the stack is shown whole.
  const canTrim = engineFile !== undefined && engineFile !== originOf(new Error());
  const engineAt = canTrim
    ? lines.findIndex((line) => STACK_LINE.exec(line)?.[1]?.startsWith(dirname(engineFile)))
    : -1;
  const own = engineAt < 0 ? lines : lines.slice(0, engineAt);
  return own.some((line) => STACK_LINE.test(line)) ? [own.join('\n')] : [];
}

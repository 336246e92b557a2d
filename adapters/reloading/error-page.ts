import { join } from 'node:path';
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
  const [headline = '', ...details] = error.message.split('\n\n');
  const located = error instanceof VelocityError && error.file !== undefined;
  const place = located ? `${error.file}:${error.line}:${error.column}` : '';
  const kind = error instanceof VelocityError ? `${error.code} error` : 'error';
  return renderOwnPage(place || 'Template error', TEMPLATE, {
    label: located ? `${place} · ${kind}` : kind,
    reason: located ? headline.slice(place.length + 2) : headline,
    details: [...details, ...applicationStack(error.cause)],
  });
}

const ENGINE_FOLDER = join(__dirname, '../../lib');

/** The stack of a helper that threw, down to where the engine called it. */
function applicationStack(cause: unknown): string[] {
  const lines = String((cause as Partial<Error> | null | undefined)?.stack).split('\n');
  const engineAt = lines.findIndex((line) => line.includes(ENGINE_FOLDER));
  const own = engineAt < 0 ? lines : lines.slice(0, engineAt);
  return own.some((line) => /^\s+at .*:\d+/.test(line)) ? [own.join('\n')] : [];
}

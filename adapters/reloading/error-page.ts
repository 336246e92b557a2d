import { VelocityError } from '../../lib';
import { applicationStack } from './application-stack';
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

import { createEngine, raw } from '../../lib';

const STYLE = `
  :root { color-scheme: light dark; --muted: light-dark(#5c6370, #9aa3b2); --line: light-dark(#e2e5ea, #333a45); }
  body { max-width: 60rem; margin: 3rem auto; padding: 0 1.25rem; font: 1rem/1.5 system-ui, sans-serif; }
  h1 { margin: 0.25rem 0 1.25rem; font-size: 1.4rem; overflow-wrap: anywhere; }
  .label { margin: 0; color: var(--muted); font-family: ui-monospace, monospace; }
  .error h1 { color: light-dark(#b3261e, #ff8a80); }
  pre { padding: 1rem; overflow-x: auto; border: 1px solid var(--line); border-radius: 8px; background: #8881; }
  ul { padding: 0; list-style: none; }
  li { display: flex; justify-content: space-between; gap: 1rem; padding: 0.5rem 0; border-top: 1px solid var(--line); }
  a { color: light-dark(#0b57d0, #8ab4f8); text-decoration: none; }
  a:hover { text-decoration: underline; }
  small, footer { color: var(--muted); }`;

const LAYOUT = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>$title</title>
<style>$style</style>
</head>
<body>
$content
</body>
</html>
`;

/** Renders one of the package's own pages. The loader makes every file empty, so the app's cannot break it. */
export function renderOwnPage(title: string, template: string, model: object): string {
  const engine = createEngine({ loader: () => '', properties: {}, watch: false });
  return engine.renderString(LAYOUT, { title, style: raw(STYLE), content: raw(engine.renderString(template, model)) });
}

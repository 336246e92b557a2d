/** Express's own View, which looks for a page on disk before it calls any engine. */
export type Callback = (error: unknown, html?: string) => void;

/** What Express gives a View. */
export interface ViewOptions {
  root?: string | string[];
  defaultEngine?: string;
  engines?: Record<string, unknown>;
}

export interface ExpressView {
  render(model: object, callback: Callback): void;
}

export interface DiskView extends ExpressView {
  readonly path: string | undefined;
  readonly engine: unknown;
  lookup: (this: DiskView, name: string) => string | undefined;
}

interface DiskViewClass {
  new (name: string, options: ViewOptions): DiskView;
  readonly prototype: DiskView;
}

export function diskViewClass(): DiskViewClass {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Express is optional, and this is all that is needed.
  return require('express/lib/view') as DiskViewClass;
}

export function isVelocityEngine(engine: unknown): boolean {
  return typeof engine === 'function' && 'View' in engine;
}

const extended = new WeakSet<DiskViewClass>();

/**
 * Java's controllers write `/pages/a.vm` for a name under the roots. Express takes that for a path on the disk, and
 * fails before an engine could help or explain. So its look-up gets a second try, for the views of this engine alone.
 */
export function acceptLeadingSlashes(): void {
  for (const find of [() => [diskViewClass()], loadedViewClasses]) {
    try {
      find().forEach(extendLookUp);
    } catch {
      // Without Express, or without a cache of modules as in a bundle, there is no such class to reach.
    }
  }
}

/** The app's Express may be another copy than this package finds, as after `npm link` or under an alias. */
function loadedViewClasses(): DiskViewClass[] {
  return Object.keys(require.cache)
    .filter((path) => /[\\/]lib[\\/]view\.js$/.test(path))
    .map((path) => require.cache[path]?.exports as Partial<DiskViewClass> | undefined)
    .filter((exported): exported is DiskViewClass =>
      ['lookup', 'resolve', 'render'].every((name) => name in (exported?.prototype ?? {})),
    );
}

function extendLookUp(View: DiskViewClass): void {
  if (extended.has(View)) return;
  extended.add(View);
  const { lookup } = View.prototype;
  View.prototype.lookup = function (name) {
    const path = lookup.call(this, name);
    if (path || !name.startsWith('/') || !isVelocityEngine(this.engine)) return path;
    return lookup.call(this, name.replace(/^\/+/, ''));
  };
}

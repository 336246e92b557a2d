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

let hasExtended = false;

/**
 * Java's controllers write `/pages/a.vm` for a name under the roots. Express takes that for a path on the disk, and
 * fails before an engine could help or explain. So its look-up gets a second try, for the views of this engine alone.
 */
export function acceptLeadingSlashes(): void {
  if (hasExtended) return;
  hasExtended = true;
  try {
    const { prototype } = diskViewClass();
    const { lookup } = prototype;
    prototype.lookup = function (name) {
      const path = lookup.call(this, name);
      if (path || !name.startsWith('/') || !isVelocityEngine(this.engine)) return path;
      return lookup.call(this, name.replace(/^\/+/, ''));
    };
  } catch {
    // Without Express, something else calls the engine, and finds its own files.
  }
}

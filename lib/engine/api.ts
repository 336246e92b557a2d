import type { RenderOptions } from '../config/options';

export interface EngineStats {
  /** Uses of a template or included file that the cache answered. */
  hits: number;
  /** Uses that had to read or compile one. */
  misses: number;
  entries: number;
}

/** A page as a web framework asks for it. */
export interface View {
  /** A name under the roots; with `folders`, also the absolute path at which the framework has found the file. */
  name: string;
  /** The framework's view folders. They are the roots if the engine has none, or if none of its own holds the file. */
  folders?: string | readonly string[];
  /** Whether `folders` come before the engine's roots even if they are among them, as for a mounted app. */
  foldersFirst?: boolean;
  model?: object;
  /** Values of the request, which count after the model and before `globals`. */
  locals?: object;
  /** Values of the framework's own, which count after `globals`. */
  defaults?: object;
  /** What `lookUpView` gave, so that the loader is not asked again. */
  lookUp?: ViewLookUp;
}

/** Where the engine has a page, for a framework that has other places to look. */
export interface ViewLookUp {
  /** Whether the loader has given a promise, which it may with `async`. Until `wait` has ended, nothing is supplied. */
  readonly isWaiting: boolean;
  /** The promises in `model` are guarded in the meantime, as they are during a render. */
  wait(model: object, options: Pick<RenderOptions, 'signal'>): Promise<void>;
  /** The first of the names that the `loader` has. */
  readonly supplied: string | undefined;
  /** Those of the names that are files under the roots. */
  underRoots(): string[];
}

export interface Engine {
  /** Renders the template of this name under the roots; `.vm` may be left off. */
  render(name: string, model?: object, options?: RenderOptions): string;
  /** Renders `source` as a template. It gets a layout only if `options` names one. */
  renderString(source: string, model?: object, options?: RenderOptions): string;
  /** Like `render`, but it awaits each promise that the template meets. */
  renderAsync(name: string, model?: object, options?: RenderOptions): Promise<string>;
  renderStringAsync(source: string, model?: object, options?: RenderOptions): Promise<string>;
  stats(): EngineStats;
  /** Stops watching files. Rendering still works afterwards. */
  close(): Promise<void>;

  /** For adapters. */
  renderView(view: View, options?: RenderOptions): string;
  renderViewAsync(view: View, options?: RenderOptions): Promise<string>;
  /** For adapters: asks the loader for each name in turn. */
  lookUpView(names: readonly string[], folders: string | readonly string[]): ViewLookUp;
  /** For adapters: the option that asks them to use `renderViewAsync`. */
  readonly async: boolean;
  /**
   * For adapters: calls `listener` when a file changes that pages depend on, or another under the roots that `also`
   * accepts. Returns false if the engine does not watch.
   */
  onChange(listener: () => void, also?: (path: string) => boolean): boolean;
  /** For adapters: tells the engine's logger, once. */
  warn(message: string): void;
}

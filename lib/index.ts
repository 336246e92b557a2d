export type { EngineOptions, RenderOptions } from './config/options';
export { createEngine, type Engine, type EngineStats } from './engine/engine';
export { VelocityError } from './errors';
export { raw, type RawHtml } from './raw';

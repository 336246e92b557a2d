export type { EngineOptions, RenderOptions } from './config/options';
export type { Engine, EngineStats, View } from './engine/api';
export { createEngine } from './engine/engine';
export { useLayout } from './engine/use-layout';
export { VelocityError } from './errors';
export { raw, type RawHtml } from './raw';

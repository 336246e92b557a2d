export type { EngineOptions, RenderOptions } from './config/options';
export type { Engine, EngineStats, View, ViewLookUp } from './engine/api';
export { createEngine } from './engine/engine';
export { useLayout } from './engine/use-layout';
export { VelocityError } from './errors';
export type { TemplateLoader } from './loader/supplied';
export type { Directive, DirectiveBody, DirectiveCall } from './runtime/directives';
export { raw, type RawHtml } from './raw';

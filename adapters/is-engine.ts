import type { Engine, EngineOptions } from '../lib';

export function isEngine(value: Engine | EngineOptions | undefined): value is Engine {
  return typeof value === 'object' && value !== null && 'render' in value && typeof value.render === 'function';
}

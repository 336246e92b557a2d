import type { Engine, EngineOptions } from '../lib';

export function isEngine(value: Engine | EngineOptions | undefined): value is Engine {
  return typeof (value as Partial<Engine> | undefined)?.render === 'function';
}

import { addGuards } from './add-guards';
import { callDirectly } from './call-directly';
import { compact } from './compact';
import { foldConstants } from './fold-constants';
import { inline } from './inline';
import { keepInLocals } from './keep-in-locals';
import { mergeText } from './merge-text';
import type { Pass } from './pass';
import { printThrough } from './print-through';

/**
 * How large fast paths may be: runs of statements, single loops and calls, or none. A failed guard goes one level down.
 */
export type Level = 'wide' | 'narrow' | 'unguarded';

export const NEXT_LEVEL = { wide: 'narrow', narrow: 'unguarded' } as const;

export const FIRST_PASSES: readonly Pass[] = [compact];

const GUARDED = [inline, keepInLocals, foldConstants, printThrough, mergeText, addGuards, callDirectly];

export const PASSES: Record<Level, readonly Pass[]> = {
  wide: GUARDED,
  narrow: GUARDED,
  unguarded: [mergeText, callDirectly],
};

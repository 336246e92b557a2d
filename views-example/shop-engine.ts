import { join } from 'node:path';
import { createEngine, type Engine } from '../lib';
import { velocityTools } from '../lib/tools';

// This file runs from dist/views-example.
const EXAMPLE = join(__dirname, '../../views-example');

export const VIEWS = join(EXAMPLE, 'views');
export const STYLESHEET = join(EXAMPLE, 'public/shop.css');

export function shopEngine(): Engine {
  return createEngine({
    escape: 'context',
    root: VIEWS,
    globals: { ...velocityTools({ locale: 'en-US' }), shopName: 'Leaf & Kettle' },
  });
}

import express from 'express';
import { createEngine, VelocityError } from 'velocity-views';
import { expressEngine } from 'velocity-views/express';
import { liveReload } from 'velocity-views/live-reload';
import { velocityTools } from 'velocity-views/tools';

const engine = createEngine({ root: 'views', globals: velocityTools({ locale: 'en-US' }) });
express().engine('vm', expressEngine(engine)).use(liveReload(engine).express);

export const lineOf = (error: unknown): number | undefined => (error instanceof VelocityError ? error.line : undefined);

// @ts-expect-error -- The types know the options.
expressEngine({ escape: 'xml' });

export const page: Promise<string> = createEngine({
  directives: { twice: { block: true, render: ({ body }) => [body, body] } },
  loader: (name) => Promise.resolve({ source: name, version: 1 }),
}).renderAsync('page.vm');

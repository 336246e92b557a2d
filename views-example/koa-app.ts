import { readFile } from 'node:fs/promises';
import Koa from 'koa';
import { koaViews } from '../adapters/koa';
import { liveReload } from '../adapters/live-reload';
import type { Engine } from '../lib';
import { findTea, searchTeas } from './products';
import { LANGUAGES, STYLESHEET, toolsFor } from './shop-engine';

export function koaShop(engine: Engine): Koa {
  const app = new Koa();
  app.use(liveReload(engine).koa);
  app.use(koaViews(engine));

  app.use(async (ctx) => {
    ctx.vary('Accept-Language');
    Object.assign(ctx.state, { framework: 'Koa' }, toolsFor(ctx.acceptsLanguages(LANGUAGES)));
    const tea = findTea(/^\/teas\/(.+)/.exec(ctx.path)?.[1]);
    if (ctx.path === '/shop.css') {
      ctx.type = 'css';
      ctx.body = await readFile(STYLESHEET);
    } else if (ctx.path === '/') {
      await ctx.render('list', searchTeas(ctx.query.q));
    } else if (tea) {
      await ctx.render('detail', { tea });
    } else {
      ctx.status = 404;
      await ctx.render('missing');
    }
  });
  return app;
}

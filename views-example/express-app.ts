import express, { type Express } from 'express';
import { expressEngine } from '../adapters/express';
import { liveReload } from '../adapters/live-reload';
import type { Engine } from '../lib';
import { findTea, searchTeas } from './products';
import { LANGUAGES, STYLESHEET, toolsFor, VIEWS } from './shop-engine';

export function expressShop(engine: Engine): Express {
  const app = express();
  app.engine('vm', expressEngine(engine));
  app.set('views', VIEWS);
  app.locals.framework = 'Express';
  app.use(liveReload(engine).express);
  app.use((req, res, next) => {
    Object.assign(res.vary('Accept-Language').locals, toolsFor(req.acceptsLanguages(LANGUAGES)));
    next();
  });

  app.get('/shop.css', (_req, res) => res.sendFile(STYLESHEET, { dotfiles: 'allow' }));
  app.get('/', (req, res) => res.render('list.vm', searchTeas(req.query.q)));
  app.get('/teas/:slug', (req, res, next) => {
    const tea = findTea(req.params.slug);
    if (tea) res.render('detail.vm', { tea });
    else next();
  });
  app.use((_req, res) => res.status(404).render('missing.vm'));
  return app;
}

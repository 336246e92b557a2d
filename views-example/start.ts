import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expressShop } from './express-app';
import { koaShop } from './koa-app';
import { shopEngine } from './shop-engine';

const HOST = '127.0.0.1';

/** If the port is taken, any free one will do. */
function listen(name: string, app: RequestListener, port: number): void {
  const server = createServer(app);
  server.on('listening', () => console.log(`${name} http://${HOST}:${(server.address() as AddressInfo).port}/`));
  server.once('error', () => server.listen(0, HOST));
  server.listen(port, HOST);
}

const engine = shopEngine();
const port = Number(process.env.PORT ?? 3000);
const handleWithKoa = koaShop(engine).callback();
listen('Express:', expressShop(engine), port);
listen('Koa:    ', (request, response) => void handleWithKoa(request, response), port && port + 1);

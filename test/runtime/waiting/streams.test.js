const { EventEmitter } = require('node:events');
const { createReadStream } = require('node:fs');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { PassThrough, Readable } = require('node:stream');
const express = require('express');
const { expressEngine } = require('../../../adapters/express');
const { DIST, runScript } = require('../../support/command');
const { folder, sleep, views } = require('../../support/views');

const LOOP = '$slow#foreach($row in $rows)$row#end';
const UNREAD = 'velocity-views: a stream that the page did not read has failed: bad';

const idle = () => new Readable({ objectMode: true, read() {} });
const closed = (stream) => new Promise((resolve) => stream.on('close', resolve));

test('a stream that fails before its loop fails the render, and the process lives', () => {
  const cases = [
    [LOOP, '{ rows: bad() }'],
    ['$slow#foreach($row in $a.b.rows)#end', '{ a: { b: { rows: bad() } } }'],
    ['$slow#foreach($row in $list[0])#end', '{ list: [bad()] }'],
    [LOOP, '{ rows: Promise.resolve(bad()) }'],
    [`#set($rows = $open())${LOOP}`, '{ open: bad }'],
    [`#set($rows = $open())${LOOP}`, '{ open: async () => bad() }'],
  ];
  const script = `const { Readable } = require('node:stream');
    const bad = () => new Readable({ construct: (done) => setTimeout(done, 1, new Error('bad')) });
    const engine = velocity.createEngine({ watch: false });
    (async () => {
      for (const [source, model] of [${cases.map(([source, model]) => `['${source}', () => (${model})]`).join()}]) {
        const slow = new Promise((resolve) => setTimeout(resolve, 20));
        await engine.renderStringAsync(source, { slow, ...model() }).catch((error) => console.log(error.cause.message));
      }
    })();`;
  expect(runScript(script)).toMatchObject({ status: 0, stdout: 'bad\n'.repeat(cases.length), stderr: '' });
});

test("nor does the process end if one fails while Express's View waits for the loader", () => {
  const script = `const { expressEngine } = require(${JSON.stringify(join(DIST, 'adapters/express'))});
    const page = (name) => (name === 'a.vm' ? '#foreach($row in $rows)#end' : undefined);
    const loader = (name) => new Promise((resolve) => setTimeout(resolve, 5, page(name)));
    const logger = { warn: console.log };
    const app = require('express')().set('view', expressEngine({ async: true, loader, logger, watch: false }).View);
    const bad = () => new (require('node:stream').Readable)().destroy(new Error('bad'));
    app.render('a', { rows: bad() }, (error) => {
      console.log(error.cause.message);
      app.render('missing', { rows: bad() }, (error) => console.log(error.code));
    });`;
  expect(runScript(script)).toMatchObject({ status: 0, stdout: `bad\n${UNREAD}\nnot-found\n` });
});

test.each([
  ['is missing', undefined, 'Failed to lookup view "a" in views directories "/none/a" or "/none/b"'],
  ['cannot be loaded', () => JSON.parse('{'), 'loader'],
])("a stream is guarded if the page of Express's View %s", async (_, loader, message) => {
  const { engine, warnings } = views({}, { async: true, loader });
  const app = express().set('views', ['/none/a', '/none/b']).set('view', expressEngine(engine).View);
  const rows = idle();
  const error = await new Promise((resolve) => app.render('a', { rows }, resolve));
  expect([error.message, rows.listenerCount('error')]).toEqual([expect.stringContaining(message), 1]);
  await closed(rows.destroy(new Error('bad')));
  expect(warnings).toEqual([UNREAD]);
});

test('an error that a stream only emits, and then forgets, fails the render too, and closes the stream', async () => {
  const { engine, warnings } = views();
  const rows = idle();
  const rendering = engine.renderStringAsync(LOOP, { slow: sleep(1), rows });
  rows.emit('error', new Error('bad'));
  await expect(rendering).rejects.toMatchObject({ code: 'render', line: 1, cause: { message: 'bad' } });
  expect([rows.destroyed, warnings]).toEqual([true, []]);
});

test('so do the lines of a file that is missing', async () => {
  const input = createReadStream(join(folder(), 'missing'));
  const model = { slow: closed(input), rows: createInterface({ input }) };
  await expect(views().engine.renderStringAsync(LOOP, model)).rejects.toThrow('ENOENT');
});

describe('a stream that the page never reaches', () => {
  test('is a warning if it fails during the render, and the page is whole', async () => {
    const { engine, warnings } = views();
    const rows = idle().destroy(new Error('bad'));
    expect(await engine.renderStringAsync('#if($slow)#end.', { slow: closed(rows), rows })).toBe('.');
    expect(warnings).toEqual([UNREAD]);
  });

  test.each([
    ['has ended', 'page'],
    ['has failed', 'missing'],
  ])('stays open, and is a warning if it fails when the render %s', async (_, name) => {
    const { engine, warnings } = views({ 'page.vm': '.' });
    const rows = idle();
    await Promise.allSettled([engine.renderAsync(name, { rows })]);
    expect(rows.destroyed).toBe(false);
    await closed(rows.destroy(new Error('bad')));
    expect(warnings).toEqual([UNREAD]);
  });

  test.each([
    ['in an object', (open) => ({ report: { rows: open() } })],
    ['in a list', (open) => ({ a: ['title', open(), open()] })],
    ['in each row', (open) => ({ a: Array.from({ length: 50 }, () => ({ rows: open() })) })],
    ['four levels down', (open) => ({ a: {}, b: { c: [], d: new Map([['e', { rows: open() }]]) } })],
    ['after much data', (open) => ({ a: Array(500).fill({ b: {}, c: {} }), report: { rows: open() } })],
  ])('is found %s, though the page never waits', async (_, modelOf) => {
    const streams = [];
    await views().engine.renderStringAsync(
      '.',
      modelOf(() => streams[streams.push(idle()) - 1]),
    );
    expect(streams.filter((rows) => rows.listenerCount('error') !== 1)).toEqual([]);
  });

  test('is looked for without running a getter, or going round a circle', async () => {
    const get = jest.fn();
    const report = Object.defineProperty({}, 'rows', { get, enumerable: true });
    report.self = report;
    await views().engine.renderStringAsync('.', { report });
    expect(get).not.toHaveBeenCalled();
  });

  test.each([true, false])('is a warning if it is among the globals, with async: %s', async (async) => {
    const rows = idle();
    const { engine, warnings } = views({}, { async, globals: { feeds: { rows } } });
    if (!async) await engine.renderStringAsync('.');
    expect(rows.listenerCount('error')).toBe(1);
    await closed(rows.destroy(new Error('bad')));
    expect(warnings).toEqual([UNREAD]);
  });

  test('is a warning if it is only piped, which handles no error', async () => {
    const { engine, warnings } = views();
    const rows = idle().pipe(new PassThrough());
    await engine.renderStringAsync('.', { rows });
    await closed(rows.destroy(new Error('bad')));
    expect(warnings).toEqual([UNREAD]);
  });

  test.each(['on', 'once'])('is no warning if the application listens itself, with %s', async (method) => {
    const { engine, warnings } = views();
    const listener = jest.fn();
    const rows = idle()[method]('error', listener);
    await engine.renderStringAsync('.', { rows });
    await closed(rows.destroy(new Error('bad')));
    expect([listener.mock.calls.length, warnings]).toEqual([1, []]);
  });

  test('gets one listener, however many renders find it', async () => {
    const rows = idle();
    for (let done = 0; done < 20; done++) await views().engine.renderStringAsync('$a', { a: sleep(0), rows });
    expect(rows.listenerCount('error')).toBe(1);
  });
});

test('a stream that #break closes is no warning', async () => {
  const { engine, warnings } = views();
  const rows = Readable.from(['a', 'b', 'c']);
  const end = closed(rows);
  expect(await engine.renderStringAsync('#foreach($row in $rows)$row#break#end', { rows })).toBe('a');
  await end;
  expect(warnings).toEqual([]);
});

describe('an emitter that can be looped over again is no stream', () => {
  class Repository extends EventEmitter {
    destroy = jest.fn();
    query = () => 1;

    async *[Symbol.asyncIterator]() {
      yield await this.query();
    }
  }
  const renderOf = (rows, options) => views().engine.renderStringAsync(LOOP, { slow: '', rows }, options);

  test('an error that it has emitted fails no later render', async () => {
    const rows = new Repository().on('error', () => undefined);
    await renderOf(rows);
    rows.emit('error', new Error('bad'));
    expect(await renderOf(rows)).toBe('1');
  });

  test('neither a failed loop nor an abort destroys it', async () => {
    const [rows, controller] = [new Repository(), new AbortController()];
    rows.query = () => Promise.reject(new Error('bad'));
    await expect(renderOf(rows)).rejects.toThrow('bad');
    rows.query = () => sleep(0).then(() => (controller.abort(), new Promise(() => undefined)));
    await expect(renderOf(rows, { signal: controller.signal })).rejects.toThrow('aborted');
    expect(rows.destroy).not.toHaveBeenCalled();
  });
});

test.each([
  ["Node's", () => idle().destroy(new Error('bad'))],
  ['a web', () => new ReadableStream({ pull: (controller) => controller.error(new Error('bad')) })],
])('the error of %s stream says that a stream has failed', async (_, open) => {
  const rendering = views().engine.renderStringAsync(LOOP, { slow: '', rows: open() });
  await expect(rendering).rejects.toThrow('the stream that #foreach reads has failed: bad');
});

const { afterTest, folder } = require('../../../test/support/views');
const { Client } = require('./client');

/** A server for a folder with these files. When the test ends, it must have logged no failure, and must exit cleanly. */
async function start(files, params, { top = folder(files), server } = {}) {
  const client = new Client(top, server);
  afterTest(async () => {
    expect(await client.stop()).toBe(0);
    expect(client.errors).toEqual([]);
  });
  return client.initialize(params);
}

/** `line:character-line:character` */
const shortly = ({ start, end }) => `${start.line}:${start.character}-${end.line}:${end.character}`;

module.exports = { shortly, start };

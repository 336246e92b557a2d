// From a keystroke to its diagnostics, through the protocol, in a project of 400 templates.
const { mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { Client } = require('../editor/test/support/client');
const { writeFiles } = require('../test/support/run-case');
const { median } = require('./measure');

const [PAGES, PARTS, MACROS, MESSAGES, SECTIONS] = [349, 50, 100, 1000, 20];
const LIBRARY = 'views/VM_global_library.vm';
/** On its way it is a syntax error, an unknown macro, a missing file, a missing key and a misspelt field. */
const TYPED = '#if($user.name)#widget12($user) #parse("parts/part7.vm") $text.label.n12 $user.email #end';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

const section = (at) => `<section class="card">
  <h2>$text.label.n${at % MESSAGES}</h2>
  #foreach($order in $orders)
    #if($order.total > ${at})<a href="/orders/$order.id">$order.title</a>#else$!user.name#end
  #end
  #widget${at % MACROS}($user)
</section>
`;

function projectFiles() {
  const data = JSON.stringify({
    user: { name: 'Ada', email: 'ada@example.com' },
    orders: times(20, (id) => ({ id, total: id, title: 'Tea' })),
  });
  const messages = (word) => times(MESSAGES, (at) => `label.n${at} = ${word} ${at}\n`).join('');
  const macro = (at) => `## Widget ${at}.\n#macro(widget${at} $who)\n  #if($who.email)<b>$who.name</b>#end\n#end\n`;
  const page = (at) =>
    `#parse("parts/part${at % PARTS}.vm")\n${times(SECTIONS, (next) => section(at + next)).join('')}`;
  return Object.fromEntries([
    ['package.json', '{}'],
    ['i18n/messages.properties', messages('Label')],
    ['i18n/messages_de.properties', messages('Text')],
    [LIBRARY, times(MACROS, macro).join('')],
    ...times(PARTS, (at) => [`views/parts/part${at}.vm`, section(at).repeat(3)]),
    ...times(PAGES, (at) => [`views/area${at % 10}/page${at}.vm`, page(at)]),
    ...times(PAGES, (at) => [`views/area${at % 10}/page${at}.json`, data]),
  ]);
}

async function millisecondsOf(run) {
  const start = performance.now();
  await run();
  return Math.round(performance.now() - start);
}

module.exports = async function editor() {
  const top = mkdtempSync(join(tmpdir(), 'velocity-bench-'));
  const files = projectFiles();
  writeFiles(top, files);
  const client = await new Client(top).initialize();
  const rows = {};
  for (const name of ['views/area0/page0.vm', 'views/parts/part0.vm', LIBRARY]) {
    const type = (length) => millisecondsOf(() => client.type(name, files[name] + TYPED.slice(0, length)));
    const opening = await type(0);
    const keystrokes = [];
    for (let length = 1; length <= TYPED.length; length++) keystrokes.push(await type(length));
    // The #end comes last, so the names are checked only while they are deleted again from the closed block.
    for (let length = TYPED.length - 4; length > 15; length--)
      keystrokes.push(await millisecondsOf(() => client.type(name, `${files[name]}${TYPED.slice(0, length)} #end`)));
    writeFileSync(join(top, name), `${files[name]} `);
    await client.notify('didSave', name);
    const afterSaving = await type(0);
    rows[name] = { opening, 'median keystroke': median(keystrokes), slowest: Math.max(...keystrokes), afterSaving };
  }
  console.log('Milliseconds until the diagnostics arrive. The first opening includes the search and all parsing.');
  console.table(rows);
  await client.stop();
  rmSync(top, { recursive: true });
};

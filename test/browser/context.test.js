const { createEngine } = require('../../lib');
const { velocityTools } = require('../../lib/tools');
const { newPage } = require('../support/browser');
const { HOSTS, MARKUP, SCRIPTS, SLASHES, directives, literal } = require('../support/hostile-pages');

const engine = createEngine({ watch: false, properties: {}, directives, logger: { warn: () => undefined } });
const fragments = [...MARKUP, ...HOSTS.flatMap((host) => SCRIPTS.map(host)), ...SLASHES.map(HOSTS[0])];
const template = fragments.map((text) => text.split('§').map(literal).join('${x}')).join('');

/* global document, window */
/** Loads the page without any network, and clicks all that could run code. */
async function visit(x, escape, source = template) {
  const page = await newPage();
  await page.route('**', (route) => route.abort());
  const probes =
    '<script>values = []; attacks = 0; got = (v) => values.push(v); attack = () => void attacks++</script>';
  await page.setContent(probes + engine.renderString(source, { x }, { escape }));
  return page.evaluate(async () => {
    const runsCode = (element) => element.onclick || element.protocol === 'javascript:';
    for (const element of [...document.querySelectorAll('*')].filter(runsCode)) {
      element.click();
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    return { attacks: window.attacks, values: window.values, elements: document.querySelectorAll('*').length };
  });
}

test.each([
  'javascript:attack()',
  "');attack();//",
  '");attack();//',
  '`+attack()+`${attack()}',
  '</script><img src=a onerror=attack()>',
  '<!--<script>',
  '*/attack()/*\nattack()',
  '%27);attack();//&apos;);attack();//',
  'a onclick=attack() \\',
  '+attack()+',
  ']]',
  'Tom & Jo, \u2028 é 😀',
])('%j runs nothing in Chromium, and arrives whole', async (x) => {
  const harmless = await visit('harmless', 'context');
  expect(harmless.values).toHaveLength(fragments.filter((text) => text.includes('got(')).length);
  expect(await visit(x, 'context')).toEqual({ ...harmless, values: harmless.values.map(() => x) });
});

test('the probes notice an attack', async () => {
  expect((await visit('javascript:attack()', 'html', '<a href="$x">a</a>')).attacks).toBeGreaterThan(0);
});

const ORIGIN = 'http://127.0.0.1:8001';

/**
 * Whether data takes over: whether it runs, becomes the document, or picks a script's host. Requests are answered
 * here, and none leaves the browser.
 */
async function isAttacked(html) {
  const page = await newPage();
  let attacked = false;
  await page.exposeFunction('attack', () => void (attacked = true));
  await page.route('**', (route) => {
    const url = new URL(route.request().url());
    attacked ||= url.hostname !== '127.0.0.1';
    return url.href === `${ORIGIN}/` ? route.fulfill({ contentType: 'text/html', body: html }) : route.abort();
  });
  await page.goto(ORIGIN);
  // An animation takes effect with a frame, and a link's script runs in a task of its own.
  const pause = () => page.waitForTimeout(150);
  await pause();
  await page
    .evaluate(() => document.querySelector('a')?.dispatchEvent(new window.MouseEvent('click')))
    .catch((error) => {
      // A page that has attacked by refreshing may be leaving at this very moment.
      if (!attacked) throw error;
    });
  await pause();
  return attacked;
}

const RUN = 'attack()';
const LINK = 'javascript:attack()';
const IMAGE = '<img src=/a onerror=attack()>';

test.each([
  ['#set($s = "#respell()$x#end")<a href="$s">a</a>', LINK],
  ['#set($s = "#respell()$x#end")<script>var a = $s</script>', RUN],
  ['<script>var a = $!none#respell()$x#end</script>', RUN],
  ['<noscript><iframe src="/a"/></noscript><script>var a = $x;</script>', RUN],
  ["<svg><script><!-- ' -->var a = $x;</script></svg>", RUN],
  ["<svg><script><![CDATA[ '&apos;'; var a = $x; ]]></script></svg>", RUN],
  ['<button><svg><path/></button><script>"&quot;"; var a = $x;</script>', RUN],
  ['<math><mi><svg><style/></svg><script>var a = $x;</script>', RUN],
  ['<svg><a><set to="$x" attributeName="href"/><text y="9">a</text></a></svg>', LINK],
  ['<svg><a><animate attributeName="href" values="$x" dur="1ms" fill="freeze"/><text y="9">a</text></a></svg>', `/a;${LINK}`],
  ['<svg><a><animate values="$x" attributeName="href" dur="1ms" fill="freeze"/><text y="9">a</text></a></svg>', `/a;${LINK}`],
  ['<script>var of = 4, x = of / 2, s = "/"; var b = $x;</script>', RUN],
  ['<script>var a = function () {}/Math.PI + $x;</script>', RUN],
  [`<script type="${' '.repeat(35)}text/javascript">var a = $x;</script>`, RUN],
  ['<script type="text/java&#115;cript">var a = $x;</script>', RUN],
  ['<a href="javascript:\'$x\'">a</a>', IMAGE],
  ['<a href="javascript:$x">a</a>', `\`${IMAGE}\``],
  ['<a href="javascript:location.href=\'#$x\'">a</a>', IMAGE],
  ['<script>for (; {} / 2; ) s = "/"; var b = $x;</script>', RUN],
  ['<meta http-equiv="refresh" content="$x;url=#a">', '0;url=//127.0.0.2/?'],
  ['<script src="/$x/app.js"></script>', '/127.0.0.2'],
  ['<script src="/$!none/$x/app.js"></script>', '127.0.0.2'],
  ['<script src="http://127.0.0.1$x/app.js"></script>', '1'],
  ['<script>var a = $esc.json($x); if (a.admin) attack()</script>', JSON.parse('{"__proto__": {"admin": true}}')],
])('%s is attacked with HTML escaping, and not by context', async (source, x) => {
  const pageWith = (escape) => engine.renderString(source, { x, ...velocityTools() }, { escape });
  expect([await isAttacked(pageWith('html')), await isAttacked(pageWith('context'))]).toEqual([true, false]);
}); // prettier-ignore

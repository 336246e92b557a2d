const { createEngine } = require('../../lib');
const { newPage } = require('../support/browser');
const { HOSTS, MARKUP, SCRIPTS, literal } = require('../support/hostile-pages');

const engine = createEngine({ watch: false, properties: {}, logger: { warn: () => undefined } });
const fragments = [...MARKUP, ...HOSTS.flatMap((host) => SCRIPTS.map(host))];
const template = fragments.map((text) => text.split('§').map(literal).join('${x}')).join('');

/* global document, window */
/** Loads the page without any network, and clicks all that could run code. */
async function visit(x, escape) {
  const page = await newPage();
  await page.route('**', (route) => route.abort());
  const probes =
    '<script>values = []; attacks = 0; got = (v) => values.push(v); attack = () => void attacks++</script>';
  await page.setContent(probes + engine.renderString(template, { x }, { escape }));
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
  'Tom & Jo, \u2028 é 😀',
])('%j runs nothing in Chromium, and arrives whole', async (x) => {
  const harmless = await visit('harmless', 'context');
  expect(harmless.values).toHaveLength(HOSTS.length * SCRIPTS.filter((script) => script.includes('got(')).length);
  expect(await visit(x, 'context')).toEqual({ ...harmless, values: harmless.values.map(() => x) });
});

test('the same page is attacked with HTML escaping alone', async () => {
  expect((await visit('javascript:attack()', 'html')).attacks).toBeGreaterThan(0);
});

// Needs Chromium on the PATH, or its path in CHROMIUM.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');
const { chromium } = require('playwright-core');
const { afterTest } = require('./views');

let browser;

beforeAll(async () => {
  const onPath = process.env.PATH.split(delimiter).flatMap((bin) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(bin, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('install Chromium, or set CHROMIUM to its path');
  browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
});

afterAll(() => browser?.close());

async function newPage() {
  const page = await browser.newPage({ viewport: { width: 1100, height: 740 } });
  afterTest(() => page.close());
  page.setDefaultTimeout(10_000);
  return page;
}

module.exports = { newPage };

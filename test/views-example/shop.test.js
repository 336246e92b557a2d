const { startExample } = require('../support/command');

test('the example serves the same shop from Express and Koa', async () => {
  const { urls } = await startExample();
  const load = async (url) => {
    const response = await fetch(url, { headers: { 'X-Requested-With': 'test' } });
    return `${response.status} ${(await response.text()).replace(/Express|Koa/, '')}`;
  };
  for (const [path, expected] of [
    ['', /^200 [^]*Hibiscus &amp; Rose/],
    ['?q=cedar', /1 tea for “cedar”/],
    ['?q="><b>', /value="&quot;&gt;&lt;b&gt;"/],
    ['teas/earl-grey', /Only 3 tins left[^]*\$36\.00/],
    ['teas/earl-grey', /At a similar price:\s+<a href="\/teas\/[a-z-]+">[^<]+<\/a>,\s+<a/],
    ['shop.css', /^200 :root/],
    ['teas/none', /^404 /],
  ]) {
    const [express, koa] = await Promise.all(urls.map((url) => load(url + path)));
    expect(express).toMatch(expected);
    expect(koa).toBe(express);
  }
  for (const url of urls) {
    const response = await fetch(`${url}?q=cedar`, { headers: { 'Accept-Language': 'de-AT, en;q=0.5' } });
    expect(await response.text()).toMatch(/lang="de"[^]*Ein Tee für „cedar“/);
  }
});

// With SCREENSHOTS set to a folder, it saves a picture there.
const { join } = require('node:path');
const { newPage } = require('../support/browser');
const { startPreview } = require('../support/command');
const { JAVA_APP } = require('../support/java-app');
const { folder } = require('../support/views');

test('the index leads to a whole page with no mock data written', async () => {
  const { url } = await startPreview([], { cwd: folder(JAVA_APP) });
  const page = await newPage();
  await page.goto(url);
  await page.getByRole('listitem').filter({ hasText: 'orders.vm' }).getByText('invent some').click();
  await page.getByText('Orders heading').waitFor();
  await page.waitForLoadState();
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, 'invented.png') });
  expect(await page.locator('body').innerText()).not.toContain('$');
  expect(await page.locator('tr').count()).toBe(3);
  expect(await page.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
});

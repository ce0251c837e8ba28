import { expect, test } from '@playwright/test';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { serveSite } from './site.js';
import { Explorer } from './explorer.js';

test.use({ serviceWorkers: 'allow' });

const controlled = (page) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');

test('after one visit the page is installable and works with the server gone, solver included', async ({
  page,
  context,
}) => {
  const site = await serveSite();
  await page.goto(site.url);
  await controlled(page);
  const { installabilityErrors } = await (await context.newCDPSession(page)).send('Page.getInstallabilityErrors');
  expect(installabilityErrors.map(({ errorId }) => errorId).filter((id) => id !== 'in-incognito')).toEqual([]);
  await page.close();
  site.close();

  const app = new Explorer(await context.newPage(), site.url);
  await app.open('example=weibull');
  await expect(app.profit('Scenario')).toHaveText(/^\d\.\d{3}$/);
  await app.button('Export').click();
  expect(String(await app.download('PDF'))).toMatch(/^%PDF/);
});

test('a new version is offered, and loads only when asked for', async ({ page }) => {
  let released = false;
  const site = await serveSite((request, response) => {
    if (!released || request.url !== '/sw.js') return false;
    return response.setHeader('Content-Type', 'text/javascript').end(`${readFileSync('dist/site/sw.js')}\n// newer`);
  });
  const app = new Explorer(page, site.url);
  await app.open('example=pareto&delta=1e-7');
  await controlled(page);
  released = true;
  await page.evaluate(async () => {
    window.sameVisit = true;
    await (await navigator.serviceWorker.ready).update();
  });
  await expect(page.getByRole('status')).toContainText('new version');
  expect(await page.evaluate(() => window.sameVisit)).toBe(true);
  await Promise.all([page.waitForEvent('load'), app.button('Reload now').click()]);
  await expect(page.getByLabel('Type δ')).toHaveValue('10⁻⁷');
  site.close();
});

test('the single file works from file:// with nothing beside it', async ({ page }, { outputDir }) => {
  mkdirSync(outputDir, { recursive: true });
  copyFileSync('dist/site/tailbound.html', `${outputDir}/stick.html`);
  const [requests, errors] = [[], []];
  page.on('request', (request) => !/^(data|blob):/.test(request.url()) && requests.push(request.url()));
  page.on('pageerror', (error) => errors.push(error.message));
  const app = new Explorer(page, pathToFileURL(`${outputDir}/stick.html`).href);
  await app.open('example=pareto');
  await expect(app.profit('Exact')).toHaveText('0.2462');
  await expect(app.profit('Scenario')).toHaveText(/^0\.\d{4}$/);
  await expect(page.locator('.katex').first()).toBeVisible();
  await app.button('Export').click();
  expect(String(await app.download('PDF'))).toMatch(/^%PDF/);
  expect([requests.length, errors]).toEqual([1, []]);
});

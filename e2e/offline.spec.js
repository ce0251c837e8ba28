import { expect, test } from '@playwright/test';
import { deflateSync, strToU8 } from 'fflate';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { EXAMPLES } from '../src/setup/examples.ts';
import { fragmentOf, fragmentOfBytes } from '../src/setup/link.ts';
import { serveSite, writeEarlierRelease } from './site.js';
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

const VERSION_2 = fragmentOf({ ...EXAMPLES.weibull, title: 'From a newer copy', delta: 1e-7 });
const VERSION_99 = fragmentOfBytes(deflateSync(strToU8(JSON.stringify({ ...EXAMPLES.weibull, version: 99 }))));

test('an earlier copy keeps a newer link while offline, and opens it once the update can be fetched', async ({ page }, {
  outputDir,
}) => {
  let offline = false;
  const site = await serveSite((request) => offline && request.socket.destroy(), writeEarlierRelease(outputDir));
  await page.goto(site.url);
  await controlled(page);
  await page.goto('about:blank');
  offline = true;
  site.publish('dist/site');
  await page.goto(`${site.url}#${VERSION_2}`);
  await expect(page.getByRole('alert')).toContainText('you may be offline');
  const app = new Explorer(page, site.url);
  await app.drawn();
  expect(page.url()).toBe(`${site.url}#${VERSION_2}`);
  offline = false;
  await app.button('Try again').click();
  await expect(page.getByLabel('Type δ')).toHaveValue('10⁻⁷');
  expect(app.setup().title).toBe('From a newer copy');

  await page.goto(`${site.url}#${VERSION_99}`);
  await expect(page.getByRole('alert')).toContainText('This site has no newer version');
  expect(page.url()).toBe(`${site.url}#${VERSION_99}`);
  await app.type('Type δ', '1e-5');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.goBack();
  await expect(page.getByRole('alert')).toContainText('This site has no newer version');
  expect(page.url()).toBe(`${site.url}#${VERSION_99}`);
  site.close();
});

test(
  'an update taken in one tab leaves another its scripts, workers and solver, until it reloads',
  { tag: '@long' },
  async ({ page, context }, { outputDir }) => {
    const site = await serveSite(undefined, writeEarlierRelease(outputDir));
    await page.goto(site.url);
    await controlled(page);
    site.publish('dist/site');
    const other = await context.newPage();
    await other.goto(`${site.url}#${VERSION_2}`);
    await expect(other.getByLabel('Type δ')).toHaveValue('10⁻⁷');
    await new Explorer(other).drawn();

    // The Overview has loaded neither HiGHS nor the dialogs.
    const app = new Explorer(page, site.url);
    await app.open(fragmentOf({ ...EXAMPLES.weibull, sampling: undefined }));
    await expect(page.locator('script[src*="old-index"]')).toHaveCount(1);
    await expect(app.profit('Scenario')).toHaveText(/^\d\.\d{3}$/);
    await app.button('Export').click();
    expect(String(await app.download('PDF'))).toMatch(/^%PDF/);
    await app.button('Close').click();

    await other.close();
    await app.type('Type δ', '1e-5');
    await Promise.all([page.waitForEvent('load'), app.button('Reload now').click()]);
    await expect(page.getByLabel('Type δ')).toHaveValue('10⁻⁵');
    const earlierFiles = async () => {
      const stored = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
      return stored.flat().filter(({ url }) => url.includes('/old-')).length;
    };
    await expect.poll(() => page.evaluate(earlierFiles)).toBe(0);
    site.close();
  },
);

test('a link that release 1.0.0 has overwritten is opened by the next service worker', async ({ page }, {
  outputDir,
}) => {
  // This stands in for that release: it answers from its worker, and replaces the address at once.
  const first = `<script>history.replaceState(null, '', '#example=pareto'); navigator.serviceWorker.register('sw.js').then((registration) => registration.update())</script>`;
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/index.html`, first);
  writeFileSync(
    `${outputDir}/sw.js`,
    `onactivate = () => clients.claim();
     onfetch = (event) => event.respondWith(new Response(${JSON.stringify(first)}, { headers: { 'Content-Type': 'text/html' } }));`,
  );
  const site = await serveSite(undefined, outputDir);
  await page.goto(site.url);
  await controlled(page);
  await page.goto('about:blank');
  site.publish('dist/site');
  await page.goto(`${site.url}#${VERSION_2}`);
  await expect(page.getByLabel('Type δ')).toHaveValue('10⁻⁷');
  expect(page.url()).toBe(`${site.url}#${VERSION_2}`);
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

// Every test that uses `app` fails on a console error or a request to another origin.
import { test as base, expect } from '@playwright/test';
import { Explorer } from './explorer.js';
import { serveSite } from './site.js';

export { EXAMPLES } from '../src/setup/examples.ts';
export * from './explorer.js';
export { expect };

/** For tests that need a first visit, or that leave a mark on the page. */
export const freshTest = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const { url, close } = await serveSite();
      await use(url);
      close();
    },
    { scope: 'worker' },
  ],
  app: async ({ page, site }, use) => {
    const complaints = [];
    const listeners = Object.entries({
      console: (message) => message.type() === 'error' && complaints.push(message.text()),
      pageerror: (error) => complaints.push(error.stack),
      request: (request) =>
        /^http/.test(request.url()) && !request.url().startsWith(site) && complaints.push(request.url()),
    });
    for (const [event, listener] of listeners) page.on(event, listener);
    await use(new Explorer(page, site));
    for (const [event, listener] of listeners) page.off(event, listener);
    expect(complaints).toEqual([]);
  },
});

/** Starting the workers and HiGHS costs more than most tests, so these share a page and open their setup in it. */
export const test = freshTest.extend({
  warmPage: [
    async ({ browser }, use) => use(await (await browser.newContext({ serviceWorkers: 'block' })).newPage()),
    { scope: 'worker' },
  ],
  page: async ({ warmPage: page, viewport }, use) => {
    await page.setViewportSize(viewport);
    await use(page);
    await page.keyboard.press('Escape');
    await page.mouse.click(1, 1);
    await page.emulateMedia({ reducedMotion: null });
    for (const button of await page.getByText('Done editing').all()) await button.click();
  },
});

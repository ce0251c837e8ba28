// Every test that uses `app` fails on a console error or a request to another origin.
import { test as base, expect } from '@playwright/test';
import { Explorer } from './explorer.js';
import { serveSite } from './site.js';

export { EXAMPLES } from '../src/setup/examples.ts';
export * from './explorer.js';
export { expect };

export const test = base.extend({
  app: async ({ page }, use) => {
    const { url, close } = await serveSite();
    const complaints = [];
    page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.stack));
    page.on(
      'request',
      (request) => /^http/.test(request.url()) && !request.url().startsWith(url) && complaints.push(request.url()),
    );
    await use(new Explorer(page, url));
    await page.close();
    close();
    expect(complaints).toEqual([]);
  },
});

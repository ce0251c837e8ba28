import puppeteer from 'puppeteer-core';
import { onPath } from '../scripts/browser.js';
import { EXAMPLES, expect, test } from './support.js';

const executablePath = process.env.FIREFOX_PATH ?? onPath('firefox', 'firefox-esr');

test('the same link gives the same numbers in Firefox', async ({ app, page }) => {
  test.skip(!executablePath, 'There is no Firefox on PATH, and FIREFOX_PATH is not set.');
  const tableText = () => document.querySelector('table[aria-busy=false]')?.textContent;
  const firefox = await puppeteer.launch({ browser: 'firefox', executablePath });
  try {
    const tab = await firefox.newPage();
    for (const setup of [{ ...EXAMPLES.pareto, delta: 1e-40 }, EXAMPLES['5g']]) {
      await app.open(setup);
      const expected = await page.evaluate(tableText);
      expect(expected).toMatch(/Scenario\(?\d/);
      const link = page.url();
      await page.evaluate(() => (location.hash = 'example=one-light'));
      await tab.goto(link);
      await expect.poll(() => tab.evaluate(tableText), { timeout: 60_000 }).toBe(expected);
    }
  } finally {
    await firefox.close();
  }
});

import { DECISIONS, EXAMPLES, expect, freshTest, test } from './support.js';

const overlappingLabels = (page) =>
  page.locator('.label').evaluateAll((labels) => {
    const boxes = labels.map((label) => [label.textContent, label.getBoundingClientRect()]);
    const meet = (a, b) =>
      Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 &&
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 8;
    return boxes.flatMap(([text, box], i) =>
      boxes.slice(i + 1).flatMap(([other, its]) => (meet(box, its) ? [`${text} | ${other}`] : [])),
    );
  });
const overflow = (page) =>
  page.evaluate(() => [
    document.documentElement.scrollWidth - innerWidth,
    document.documentElement.scrollHeight - innerHeight,
  ]);

/** One example of each kind of picture. The others are among the long tests. */
const EVERY_RUN = [
  'weibull',
  'pareto',
  'one-light',
  'drawn-light',
  'drawn-heavy',
  'mended',
  'grid',
  'two-capacities',
  'cattle-feed',
];

for (const name of Object.keys(EXAMPLES)) {
  const tag = EVERY_RUN.includes(name) ? [] : ['@long'];
  test(`the example ${name} fills four figures without a warning`, { tag }, async ({ app, page }) => {
    await page.setViewportSize({ width: 1280, height: 720 });
    await app.open(`example=${name}`);
    await app.drawn();
    await expect(page.locator('figure .chart > svg')).toHaveCount(4);
    await expect(page.locator('[role=alert], [role=status], [aria-live] > *, .caveat')).toHaveCount(0);
    expect(await page.locator('main').innerHTML()).not.toMatch(/NaN|undefined|Infinity/);
    expect(await overlappingLabels(page)).toEqual([]);
    expect(await overflow(page)).toEqual([0, 0]);
    expect(await app.controlCount()).toBeLessThanOrEqual(40);
  });
}

freshTest.describe('on a phone', () => {
  freshTest.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  freshTest('touch drags a handle, and rotating keeps the page within the screen', async ({ app, page }) => {
    await app.open(EXAMPLES.pareto);
    const [x, y] = await app.centre(page.getByRole('slider', { name: 'Profit vector' }));
    const touches = await page.context().newCDPSession(page);
    for (const [type, step] of [
      ['touchStart', 0],
      ['touchMove', 20],
      ['touchMove', 30],
      ['touchMove', 40],
    ]) {
      await touches.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: x - step, y: y - step }] });
    }
    await touches.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(() => app.setup().problem.profit[1]).toBeGreaterThan(3.5);
    for (const [width, height] of [
      [844, 390],
      [390, 844],
    ]) {
      await page.setViewportSize({ width, height });
      await expect
        .poll(async () => Math.abs((await app.figure(DECISIONS).locator('.chart > svg').boundingBox()).width - width))
        .toBeLessThan(30);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    }
  });
});

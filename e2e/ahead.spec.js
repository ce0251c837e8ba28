import { DECISIONS, EXAMPLES, expect, freshTest } from './support.js';

freshTest(
  'at rest the page solves other stops of the slider, and shows what a request gives',
  async ({ app, page }) => {
    await page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      window.unsolved = {};
      Worker.prototype.postMessage = function (message, ...rest) {
        const [job, , , , deltas] = message.argumentList ?? [];
        if (message.path?.[0] === 'runEach') window.unsolved[job.value] = deltas.value;
        return post.call(this, message, ...rest);
      };
    });
    const shown = async () => [await app.results(), await app.vertices(DECISIONS, 'Exact boundary')];
    await app.open({ ...EXAMPLES.pareto, delta: 1e-2 });
    await app.type('Type δ', '1e-3');
    const isSolved = (job) => page.evaluate((name) => window.unsolved[name]?.includes(5e-4) === false, job);
    for (const job of ['quickSnapshot', 'quickDraw']) await expect.poll(() => isSolved(job)).toBe(true);

    const busyAtOnce = await page.getByRole('slider', { name: 'Risk level δ' }).evaluate(async (slider) => {
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, 3.3);
      slider.dispatchEvent(new Event('input', { bubbles: true }));
      await Promise.resolve();
      return document.querySelector('[aria-label="Results"]').ariaBusy;
    });
    expect(busyAtOnce).toBe('false');
    const ahead = await shown();
    await expect.poll(() => app.setup().delta).toBe(5e-4);
    await page.reload();
    await app.solved();
    expect(await shown()).toEqual(ahead);
  },
);

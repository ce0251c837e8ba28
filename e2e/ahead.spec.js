import { DECISIONS, EXAMPLES, expect, freshTest } from './support.js';

/** In the page: lists, for each job, the δ that it was last asked to solve ahead. */
function listUnsolved() {
  const post = Worker.prototype.postMessage;
  window.unsolved = {};
  Worker.prototype.postMessage = function (message, ...rest) {
    const [job, , , , deltas] = message.argumentList ?? [];
    if (message.path?.[0] === 'runEach') window.unsolved[job.value] = deltas.value;
    return post.call(this, message, ...rest);
  };
}

freshTest('a stop solved at rest shows at once, and is what a request gives', async ({ app, page }) => {
  await page.addInitScript(listUnsolved);
  const isSolved = (job) => page.evaluate((name) => window.unsolved[name]?.includes(5e-4) === false, job);
  const shown = async () => [await app.results(), await app.vertices(DECISIONS, 'Exact boundary')];
  let delta = 1e-3;
  await app.open({ ...EXAMPLES.pareto, delta });
  // On a busy machine a job can count as too slow to run ahead, until it has been timed at another δ.
  await expect(async () => {
    await app.type('Type δ', String((delta *= 1.01)));
    for (const job of ['quickSnapshot', 'quickDraw'])
      await expect.poll(() => isSolved(job), { timeout: 20_000 }).toBe(true);
  }).toPass();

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
});

import { DECISIONS, EXAMPLES, LOSSES, OPTIMUM, SHRINK, expect, test } from './support.js';

const LIGHT = { ...EXAMPLES.weibull, delta: 1e-12 };
const HEAVY = { ...EXAMPLES.pareto, delta: 1e-12 };
const spreadOf = (values) => Math.max(...values) - Math.min(...values);

test('optima gather in light tails and scatter in heavy ones, side by side', async ({ app, page }) => {
  await app.open(LIGHT);
  await app.button('Compare').click();
  await expect(app.figure(DECISIONS)).toHaveCount(2);
  await app.drawn();
  const clouds = await app
    .figure(DECISIONS)
    .locator('[data-series="Optima of independent draws"] .line')
    .evaluateAll((paths) => paths.map((path) => path.getBBox().width));
  expect(clouds[1]).toBeGreaterThan(1.8 * clouds[0]);
  await app.type('Type δ', '1e-3');
  await expect(app.row('Exact').last()).toContainText('0.2462');
  await page.getByLabel('Side to edit').selectOption('right');
  await app.type('Tail index α', '4');
  await expect(page.getByRole('region', { name: 'Right setup' })).toContainText('1/α = 25');
  await expect.poll(() => [app.setup().risk.law, app.setup().view.compare.risk.alpha]).toEqual(['weibull', 4]);
});

test('the profit vector and a probe can be dragged, and a drag undone', async ({ app, page }) => {
  await app.open(EXAMPLES.pareto);
  await app.drawn();
  const [before] = await app.centre(app.series(DECISIONS, 'Exact optimum'));
  await app.drag(await app.centre(page.getByRole('slider', { name: 'Profit vector' })), [-50, -40]);
  await expect
    .poll(async () => (await app.centre(app.series(DECISIONS, 'Exact optimum')))[0])
    .toBeLessThan(before - 60);
  await app.button('Undo').click();
  await expect(app.profit('Exact')).toHaveText('0.2462');
  await app.button('Redo').click();
  await expect(app.profit('Exact')).not.toHaveText('0.2462');
  await app.solved();

  await app.tick('Probe');
  await app.solved();
  const from = await app.centre(page.getByRole('slider', { name: 'Probe decision' }));
  const to = await app.centre(app.series(DECISIONS, 'Exact optimum'));
  await app.drag(from, [to[0] - from[0], to[1] - from[1]]);
  await expect(page.getByRole('group', { name: 'Probe reading' })).toContainText(/VaR (0\.99|1\.00)\d+, CVaR 1\.[67]/);
});

test('the plot zooms, pans and resets, and gains traces and Poisson regions', async ({ app, page }) => {
  await app.open(HEAVY);
  const gap = async () =>
    (await app.centre(app.series(DECISIONS, 'Exact optimum')))[0] -
    (await app.centre(app.series(DECISIONS, 'CVaR optimum')))[0];
  const [resting, optimum] = [await gap(), await app.centre(app.series(DECISIONS, 'Exact optimum'))];
  await page.mouse.move(...optimum);
  await page.mouse.wheel(0, -400);
  await expect.poll(gap).toBeGreaterThan(1.5 * resting);
  await app.drag([optimum[0] + 90, optimum[1] + 90], [-40, 0]);
  await expect
    .poll(async () => (await app.centre(app.series(DECISIONS, 'Exact optimum')))[0] - optimum[0])
    .toBeLessThan(-35);
  await app.button('Reset zoom').click();
  await expect.poll(gap).toBeCloseTo(resting, 0);

  await app.tick('Earlier δ');
  await app.tick('Poisson regions');
  await expect(app.figure(DECISIONS).locator('[data-series^="Exact boundary at"]')).toHaveCount(4);
  expect((await app.vertices(DECISIONS, 'Poisson-limit regions')).length).toBeGreaterThan(15);
  await app.unfold('Methods and axes');
  await page.getByLabel('Axes', { exact: true }).selectOption('raw');
  await expect(app.figure(DECISIONS).locator('.axes')).toContainText('x₁ (× 10⁻⁵)');
  await expect.poll(() => app.setup().view).toEqual({ traces: true, poisson: true, axes: 'raw' });
});

test('“As δ shrinks” shows the asymptotes, the rules and the margin, and sets δ', async ({ app, page }) => {
  await app.open(EXAMPLES.pareto);
  await app.button(`Enlarge ${SHRINK}`).click();
  await app.tick('All three rules for k');
  await expect(app.figure(SHRINK).locator('[data-series^="Scenario median"]')).toHaveCount(3);
  await app.drawn();
  const end = async (name) => (await app.vertices(SHRINK, name)).at(-1)[1];
  expect(await end('CVaR')).toBeCloseTo(await end('Asymptote 1 − 1/α'), 0);
  expect(await end('Scenario median, Calafiore–Campi')).toBeGreaterThan(await end('Scenario median, Campi–Garatti'));
  await page.mouse.click(...(await app.centre(app.figure(SHRINK).locator('.pickable > rect'))));
  await expect.poll(() => app.setup().delta).toBe(3e-7);
  await app.button('Profit').click();
  expect(await end('Exact')).toBeCloseTo(await end('Scaling law'), 0);

  await app.open({ ...EXAMPLES.exponential, margin: 0.2 }, { large: 'shrink', shrink: 'risk' });
  await app.drawn();
  expect(await end('Limit without the margin')).toBeLessThan(await end('Allowed risk'));
  expect(await end('LT limit')).toBeGreaterThan(await end('Allowed risk'));
});

test('one growing sample settles in light tails and wanders in heavy ones', async ({ app }) => {
  const lateSwing = async (setup) => {
    await app.open(setup, { large: 'shrink', shrink: 'path', depth: 100 });
    await app.drawn();
    return spreadOf((await app.vertices(SHRINK, 'One growing sample')).slice(-80).map(([, y]) => y));
  };
  expect(await lateSwing(LIGHT)).toBeLessThan(15);
  expect(await lateSwing(HEAVY)).toBeGreaterThan(150);
});

test('draws fill in, can be picked, and can be cancelled', async ({ app, page }) => {
  await app.open(HEAVY, { large: 'optimum' });
  await app.unfold('Scenarios and draws');
  await app.button('Add 1').click();
  await app.button('Add 100').click();
  await expect(app.figure(OPTIMUM)).toContainText(/301 draws, \d+ ± \d+\s% infeasible/);
  expect(
    spreadOf((await app.vertices(OPTIMUM, 'Poisson limit V*, from 2,000 draws')).map(([, y]) => y)),
  ).toBeGreaterThan(200);

  const before = await app.profit('Scenario').innerText();
  const { x, y, width } = await app.figure(OPTIMUM).locator('.pickable > rect').boundingBox();
  await page.mouse.click(x + 0.3 * width, y + 100);
  await expect(app.profit('Scenario')).not.toHaveText(before);
  expect(Math.abs((await app.centre(app.series(OPTIMUM, 'Picked draw')))[0] - x - 0.3 * width)).toBeLessThan(10);
  await expect.poll(() => app.setup().view.draw).toBeGreaterThan(0);
  await expect(app.figure(LOSSES)).toHaveAccessibleDescription(new RegExp(`draw ${app.setup().view.draw + 1}:`));

  await app.type('Draws', '90000');
  await app.button('Add 10,000').click();
  await expect(page.getByRole('progressbar', { name: /of 100,000 draws/ })).toBeVisible();
  await app.button('Cancel').click();
  await expect.poll(() => app.setup().sampling.replications).toBeLessThan(90_000);
  await expect(app.figure(OPTIMUM)).toContainText(`${app.setup().sampling.replications.toLocaleString('en')} draws`);
});

test('the draws follow their Beta bound and the Fréchet law', async ({ app }) => {
  await app.open(
    { ...EXAMPLES['one-heavy'], delta: 1e-9, sampling: { replications: 1000 } },
    { large: 'optimum', optimum: 'risk' },
  );
  await app.drawn();
  const half = async (name) => {
    const points = await app.vertices(OPTIMUM, name);
    return points.find(([, y]) => y < (points[0][1] + points.at(-1)[1]) / 2)[0];
  };
  expect(Math.abs((await half('Draws')) - (await half('Beta bound')))).toBeLessThan(20);
  const shows = app.page.getByLabel(`${OPTIMUM} shows`);
  await shows.selectOption('Fréchet');
  await expect(app.figure(OPTIMUM)).toContainText('Fréchet(2.5)');
  await shows.selectOption('Q–Q');
  await app.drawn();
  const [[x0, y0], [x1, y1]] = await app.vertices(OPTIMUM, 'Equality');
  for (const [x, y] of (await app.vertices(OPTIMUM, 'Draws')).slice(20, -20))
    expect(Math.abs(y - y0 - ((x - x0) * (y1 - y0)) / (x1 - x0))).toBeLessThan(20);
});

test('“Losses” shows the limit shape, the Poisson points and the overshoot', async ({ app, page }) => {
  await app.open(LIGHT, { large: 'losses' });
  await expect(app.figure(LOSSES)).toContainText('I(b) = J(y) = 1; only the largest 400 of 10¹²');
  await expect(app.series(LOSSES, 'Dominating point')).toBeVisible();
  await app.button('Options').click();
  await page.getByLabel('Decision', { exact: true }).selectOption('cvar');
  await expect(app.figure(LOSSES)).toContainText(/J\(y\) = 1\.1\d.*breaks CVaR/s);
  await app.button('Overshoot').click();
  await expect(app.figure(LOSSES)).toContainText(/mean overshoot is 1\.7\s%, tending to 0/);
  await app.button('Heavy tails').click();
  await expect(app.figure(LOSSES)).toContainText(/mean overshoot is 67\s%/);
  await app.button('Sample').click();
  await expect(app.series(LOSSES, 'Poisson points')).toBeVisible();
  await expect(app.series(LOSSES, 'Law of Θ')).toBeVisible();
});

test('pointing at a method or a scenario highlights it everywhere', async ({ app, page }) => {
  await app.open(EXAMPLES.weibull, { large: 'losses' });
  await app.drawn();
  await app.row('CVaR').hover();
  for (const name of [DECISIONS, SHRINK]) {
    await expect(app.figure(name).locator('.ink-cvar.lit').first()).toBeAttached();
    await expect(app.figure(name).locator('.ink-exact.dim').first()).toBeAttached();
  }
  const [[x, y]] = await app.vertices(LOSSES, 'Binding scenarios');
  const origin = await app
    .figure(LOSSES)
    .locator('.chart svg > g')
    .evaluate((group) => [group.getScreenCTM().e, group.getScreenCTM().f]);
  await page.mouse.move(origin[0] + x, origin[1] + y);
  await expect(
    app.figure(DECISIONS).locator('[data-series^="Constraint of scenario"] .line[stroke-opacity="0.8"]'),
  ).toHaveCount(1);
});

test('“Shrink δ” plays and pauses, and steps where motion is unwelcome', async ({ app, page }) => {
  await app.open({ ...EXAMPLES.weibull, delta: 0.1 });
  const slider = page.getByRole('slider', { name: 'Risk level δ' });
  await app.button('Shrink δ').click();
  await expect.poll(async () => Number(await slider.inputValue())).toBeGreaterThan(1.5);
  await app.button('Pause').click();
  const paused = await slider.inputValue();
  await app.drawn();
  await expect(slider).toHaveValue(paused);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await app.button('Shrink δ').click();
  await expect(slider).not.toHaveValue(paused);
  for (let i = 0; i < 5; i++) expect(Number(await slider.inputValue()) % 1).toBe(0);
});

test('a version 1 setup keeps its draws until it is switched to a growing sample', async ({ app }) => {
  await app.open({ ...HEAVY, version: 1, sampling: { seed: 3 } }, { large: 'losses' });
  const before = await app.profit('Scenario').innerText();
  expect(app.setup().version).toBe(1);
  await app.button('Switch to one growing sample').click();
  await expect.poll(app.setup).toMatchObject({ version: 2, sampling: { seed: 3, growing: true } });
  await expect(app.profit('Scenario')).not.toHaveText(before);
  await expect(app.series(LOSSES, 'Latest record')).toBeAttached();
});

test('the tail of a plan’s loss passes through δ at the capacity, with CVaR beyond', async ({ app, page }) => {
  await app.open(EXAMPLES.pareto, { large: 'losses', losses: 'tail' });
  await expect(app.figure(LOSSES)).toContainText(/VaR is the capacity, and CVaR 1\.[67]/);
  const [[capacity]] = await app.vertices(LOSSES, 'Capacity');
  const [[, delta]] = await app.vertices(LOSSES, 'Risk level');
  const curve = await app.vertices(LOSSES, 'Tail of the loss');
  expect(curve.findLast(([x]) => x < capacity - 1)[1]).toBeLessThan(delta);
  expect(curve.find(([x]) => x > capacity + 1)[1]).toBeGreaterThan(delta);
  await app.figure(LOSSES).getByRole('heading').click();
  await app.row('Calibrated').getByText('Calibrated').hover();
  await expect(page.getByRole('tooltip')).toContainText('true risk is δ');
});

test('a step of δ is marked as rough, and settles on the numbers that its link gives', async ({ app, page }) => {
  await app.open({ ...EXAMPLES.insurance, sampling: { replications: 5 } });
  await page.getByRole('table', { name: 'Results' }).evaluate(({ tHead }) => {
    const record = () => (window.headings += tHead.textContent);
    new MutationObserver(record).observe(tHead, { childList: true, subtree: true });
  });
  for (let step = 0; step < 3; step++) await page.getByRole('slider', { name: 'Risk level δ' }).press('ArrowRight');
  await app.solved();
  expect(await page.evaluate(() => window.headings)).toContain('(rough)');
  const settled = await app.results();
  expect(settled).not.toContain('rough');
  await expect.poll(() => app.setup().delta).toBe(7.1e-5);
  await page.reload();
  await app.solved();
  expect(await app.results()).toBe(settled);
});

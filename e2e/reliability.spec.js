import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { openLink } from '../src/setup/link.ts';
import { serveSite } from './site.js';
import { DECISIONS, EXAMPLES, Explorer, OPTIMUM, expect, freshTest, test } from './support.js';

freshTest(
  'workers killed in mid-job are restarted, the person is told, and the answer is the same',
  async ({ app, page }) => {
    const setup = { ...EXAMPLES.weibull, sampling: { replications: 20_000 } };
    await app.open(setup, { large: 'optimum' });
    await expect(app.figure(OPTIMUM)).toContainText(/[\d,]+ draws/);
    for (const worker of page.workers()) await worker.evaluate(() => void setTimeout(() => self.close()));
    await expect(page.getByRole('status')).toContainText('restarted');
    const { values, scale } = JSON.parse(
      execFileSync(process.execPath, ['dist/cli.js', 'solve', page.url(), '--only', 'scenario'], { maxBuffer: 1e8 }),
    ).scenario;
    await expect(app.figure(OPTIMUM)).toContainText('20,000 draws');
    await expect(app.figure(OPTIMUM)).toHaveAccessibleDescription(
      new RegExp(`median is ${(scale * values.sort((a, b) => a - b)[10_000]).toPrecision(3)},`),
    );
    await app.button('Heavy tails').click();
    await expect(app.profit('Exact')).toHaveText('0.2462');
  },
);

freshTest(
  'a wasm file that fails to load is named, the rest still shows, and trying again recovers',
  async ({ page }) => {
    let broken = true;
    const site = await serveSite(
      (request, response) => broken && request.url.endsWith('.wasm') && response.writeHead(404).end(),
    );
    const app = new Explorer(page, site.url);
    await page.goto(`${site.url}#example=pareto`);
    await expect(page.getByRole('alert')).toContainText('HiGHS could not be loaded');
    await expect(app.profit('Exact')).toHaveText('0.2462');
    await app.drawn();
    broken = false;
    await app.button('Try again').click();
    await expect(app.profit('Scenario')).toHaveText(/^0\.\d{4}$/);
    await expect(page.getByRole('alert')).toHaveCount(0);
    site.close();
  },
);

/** Serves a worker in which every job fails as `statement` does. */
const siteFailingWith = (statement) =>
  serveSite(({ url }, response) => {
    if (!/engine-.*\.js$/.test(url)) return false;
    const sabotage = `addEventListener('message', ({ data }) => data.path?.[0] === 'run' &&
      Object.defineProperty(data.argumentList[1].value, 'problem', { enumerable: true, get() { ${statement} } }));`;
    return response.setHeader('Content-Type', 'text/javascript').end(sabotage + readFileSync(`dist/site${url}`));
  });

freshTest('an exception in the engine is shown with a link to its setup, and not as a restart', async ({ page }) => {
  const site = await siteFailingWith('throw new TypeError("<b>no root</b>")');
  await page.goto(`${site.url}#example=weibull&delta=1e-7`);
  await expect(page.getByRole('alert')).toContainText(/TypeError in \w+: <b>no root<\/b>/);
  const link = await page.getByRole('link', { name: 'the link to this setup' }).getAttribute('href');
  expect(openLink(link).setup).toMatchObject({ risk: EXAMPLES.weibull.risk, delta: 1e-7 });
  await expect(page.getByText('restarted')).toHaveCount(0);
  site.close();
});

for (const [where, statement] of Object.entries({
  'an array': 'throw new RangeError("Array buffer allocation failed")',
  HiGHS: 'throw new WebAssembly.RuntimeError("Aborted(). Build with -sASSERTIONS for more info.")',
}))
  freshTest(`memory that runs out in ${where} is named as the cause`, async ({ page }) => {
    const site = await siteFailingWith(statement);
    await page.goto(`${site.url}#example=weibull`);
    await expect(page.getByRole('alert')).toContainText('ran out of memory. Your setup is kept.');
    site.close();
  });

freshTest(
  'no pace of changes takes the address past 100 rewrites in 30 seconds',
  { tag: '@long' },
  async ({ app, page }) => {
    await page.clock.install();
    await app.open('overview&limits');
    await page.clock.pauseAt(Date.now() + 60_000);
    await page.evaluate(() => {
      const replace = history.replaceState.bind(history);
      window.rewrites = 0;
      history.replaceState = (...change) => (window.rewrites++, replace(...change));
    });
    // Each change comes just after the address would take the last for the end of a drag.
    await page.evaluate(() => {
      const button = [...document.querySelectorAll('button')].find(({ textContent }) => textContent === 'New draw');
      setInterval(() => button.click(), 70);
    });
    await page.clock.runFor(30_000);
    const rewrites = await page.evaluate(() => window.rewrites);
    expect(rewrites).toBeGreaterThan(50);
    expect(rewrites).toBeLessThan(100);
  },
);

freshTest('the address follows the setup even if the history refuses every change', async ({ app, page }) => {
  await page.addInitScript(() => {
    history.replaceState = history.pushState = () => {
      throw new DOMException('Too many changes', 'SecurityError');
    };
  });
  await app.open('example=pareto');
  await app.type('Type δ', '1e-7');
  await expect.poll(() => app.setup().delta).toBe(1e-7);
  await page.reload();
  await expect(page.getByLabel('Type δ')).toHaveValue('10⁻⁷');
});

test(
  'letters outside the font are announced, and are in every kind of figure file',
  { tag: '@long' },
  async ({ app, page }) => {
    const pdfWith = async (decisionNames) => {
      await app.open({ ...EXAMPLES.pareto, problem: { ...EXAMPLES.pareto.problem, decisionNames } });
      await app.drawn();
      await app.button('Export').click();
      return (await app.download('PDF')).toString('latin1');
    };
    expect(await pdfWith(['Łódź', 'Ущерб'])).not.toContain('/Subtype /Image');
    await expect(page.getByRole('dialog')).not.toContainText('font');
    await app.button('Close').click();
    // The second name is cut to fit its axis, and one of the two cuts falls inside a surrogate pair.
    for (const start of ['', 'a']) {
      expect(await pdfWith(['火災', `${start}${'𝛼'.repeat(45)}`])).toContain('/Subtype /Image');
      await expect(page.getByRole('dialog')).toContainText('The embedded font lacks 火 災');
      expect(String(await app.download('SVG'))).toContain('火災');
      expect(String(await app.download('PNG'))).toContain('PNG');
      await app.button('Close').click();
    }
  },
);

freshTest('blocked storage costs nothing but memory of the theme', async ({ app, page }) => {
  await page.addInitScript(() => {
    for (const name of ['localStorage', 'sessionStorage', 'indexedDB']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Blocked', 'SecurityError');
        },
      });
    }
  });
  await app.open(EXAMPLES.pareto);
  await app.button('More').click();
  await app.button('Dark').click();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(19, 23, 31)');
  await expect(app.profit('Exact')).toHaveText('0.2462');
});

test('1,000 rapid changes end on the right answer, with flat memory', { tag: '@long' }, async ({ app, page }) => {
  await app.open(EXAMPLES.pareto);
  const session = await page.context().newCDPSession(page);
  const memoryAfter = async (changes) => {
    await page.getByRole('slider', { name: 'Risk level δ' }).evaluate(async (slider, count) => {
      for (let left = count - 1; left >= 0; left--) {
        Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(
          slider,
          3 + ((7 * left) % 90) / 10,
        );
        slider.dispatchEvent(new Event('input', { bubbles: true }));
        // This is no wait: it makes each change a task of its own, as the events of a real drag are.
        await new Promise((resolve) => setTimeout(resolve));
      }
    }, changes);
    await app.drawn();
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize;
  };
  // The page keeps an answer for each stop of the slider, so all are visited before the first measurement.
  for (let stop = 20; stop <= 240; stop++) {
    await page.getByRole('slider', { name: 'Risk level δ' }).fill(String(stop / 20));
    await app.solved();
  }
  const warm = await memoryAfter(200);
  const after = await memoryAfter(1000);
  await expect(app.profit('Exact')).toHaveText('0.2462');
  expect(app.setup().delta).toBe(1e-3);
  expect(after - warm).toBeLessThan(2e6);
  expect(page.workers().length).toBeLessThanOrEqual(6);
});

test('markup in every name, title and note stays text, under a policy that would block it anyway', async ({
  app,
  page,
}) => {
  const markup = (where) => `<img src=x onerror="window.ran=1">${where}</svg><script>window.ran=1</script>\\href{x}`;
  const names = (kind) => [1, 2].map((j) => markup(`${kind} ${j}`));
  const setup = {
    ...EXAMPLES.pareto,
    title: markup('title'),
    description: markup('about'),
    problem: { ...EXAMPLES.pareto.problem, decisionNames: names('decision'), factorNames: names('factor') },
  };
  const staysText = async (where) => {
    await expect(page.locator('body')).toContainText(where);
    await expect(page.locator('body :is(img, script)')).toHaveCount(0);
  };
  await app.open(
    { ...setup, [markup('field')]: 1 },
    { deck: { title: markup('lesson'), at: 0, steps: [{ setup, note: markup('note') }] } },
  );
  for (const where of ['lesson', 'note', 'title', 'field']) await staysText(`1">${where}`);
  await app.button('Explore this setup').click();
  await staysText(markup('about'));
  await app.button(`Data of ${DECISIONS}`).click();
  await staysText(markup('decision 2'));
  await app.button('Close').click();
  await app.button('Share').click();
  expect((await page.getByLabel('Embed code').inputValue()).match(/</g)).toHaveLength(2);
  await app.button('Close').click();
  await app.button('Edit the problem').click();
  await app.button('Grid').click();
  await staysText(markup('factor 1'));
  await app.upload('<img src=y>.csv', `${markup('column').replaceAll('"', '')};b\n1;2\n<img src=z>;4\n5;6`);
  for (const where of ['<img src=y>.csv', '>column</svg>', '“<img src=z>”']) await staysText(where);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  await expect(page.locator('meta[http-equiv=Content-Security-Policy]')).toHaveAttribute(
    'content',
    /default-src 'self'; script-src 'self' 'wasm-unsafe-eval';/,
  );
});

// The built page in Chromium.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { solve } from '../src/index.ts';
import { range } from '../src/numerics/vectors.ts';
import { precise } from '../src/plots/format.ts';
import { EXAMPLES } from '../src/setup/examples.ts';
import { sizesOf } from '../src/setup/problem.ts';
import { browser, visit } from './browser.js';
import { elapsed, median, report, round } from './measure.js';

/**
 * In the page: moves the slider step by step, and times each from the input to the frame that holds every region. It
 * rests for `pause` milliseconds before each step. A rough answer ends a step, and only the last one is refined.
 */
async function dragDelta({ exponents, pause }) {
  const slider = document.querySelector('[aria-label="Risk level δ"]');
  const table = document.querySelector('[aria-label="Results"]');
  const times = [];
  const longTasks = [];
  const tasks = new PerformanceObserver((list) => longTasks.push(...list.getEntries()));
  tasks.observe({ type: 'longtask' });
  const until = (holds) =>
    new Promise((resolve) => {
      if (holds()) return resolve();
      const observer = new MutationObserver(() => holds() && resolve(observer.disconnect()));
      observer.observe(table, { attributes: true, characterData: true, childList: true, subtree: true });
    });
  const isSettled = () => table.ariaBusy === 'false';
  const rows = () => table.tBodies[0].textContent;
  let start;
  for (const [step, exponent] of exponents.entries()) {
    // A pause of whole frames would start every step just after one, so the pauses are spread over a frame.
    await new Promise((resolve) => setTimeout(resolve, pause && pause - 8 + ((7 * step) % 17)));
    const before = rows();
    start = performance.now();
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, exponent);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    // React has rendered an input by the next microtask. The table is then either new, or busy.
    await Promise.resolve();
    await until(() => isSettled() || (table.tHead.textContent.includes('rough') && rows() !== before));
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  tasks.disconnect();
  const rough = !isSettled();
  await until(isSettled);
  return { times, longTasks: longTasks.length, refined: rough && performance.now() - start };
}

const APPLICATIONS = ['insurance', '5g', 'grid', 'structure'];
/**
 * `rest` is how long the finished page is left alone before the first step, and `pause` the wait before each, in
 * milliseconds. The slider goes from 10^−first to 10^−last in tenths of a decade.
 */
const HANDS = [
  { name: 'a drag after a rest', rest: 3000, pause: 0, first: 1.2, last: 12 },
  { name: 'a drag at once', rest: 0, pause: 0, first: 1.2, last: 12 },
  { name: 'single steps at once', rest: 0, pause: 100, first: 3.1, last: 6 },
];

async function steps() {
  const planar = Object.keys(EXAMPLES).filter((name) => sizesOf(EXAMPLES[name].problem).m <= 2);
  for (const name of process.env.EXAMPLES?.split(',') ?? new Set([...planar, ...APPLICATIONS])) {
    const setup = EXAMPLES[name];
    assert.ok(setup, `${name} is not an example.`);
    const digits = setup.problem.model ? 5 : 4;
    const limit = setup.problem.model || APPLICATIONS.includes(name) ? 100 : 16;
    for (const { name: hand, rest, pause, first, last } of HANDS) {
      const exponents = range(10 * last - 10 * first + 1).map((i) => (10 * first + i) / 10);
      const { exact } = await solve({ ...setup, delta: Number(`1e-${last}`) }, { only: ['exact'] });
      await visit(async (app) => {
        await app.open({ ...setup, delta: 1e-3 });
        await app.drawn();
        await app.page.waitForTimeout(rest);
        const { times, longTasks, refined } = await app.page.evaluate(dragDelta, { exponents, pause });
        if (!exact.x) assert.ok((await app.results()).includes(exact.message));
        else if (planar.includes(name))
          assert.equal(await app.profit('Exact').innerText(), precise(exact.value, digits));
        report(
          `a step of δ on screen, ${name}, ${hand}`,
          `median ${round(median(times))} ms, ${longTasks} tasks over 50 ms${refined ? `; rough, and refined ${round(refined)} ms after the last step` : ''}`,
          `${limit} ms`,
          median(times) <= limit,
        );
      });
    }
  }
}

/** In the page. Polling would take a core from the workers. */
const drawsDone = () =>
  new Promise((resolve) => {
    const figure = document.querySelector('[aria-label="Scenario optimum"]');
    new MutationObserver(() => figure.textContent.includes('100,000 draws') && resolve()).observe(figure, {
      attributeFilter: ['aria-busy'],
    });
  });

async function workers() {
  const run = (cores) =>
    visit(async (app) => {
      await app.page.addInitScript(
        (value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }),
        cores,
      );
      await app.open({ ...EXAMPLES.weibull, delta: 1e-6, sampling: { replications: 20_000 } }, { large: 'optimum' });
      await app.drawn();
      await app.unfold('Scenarios and draws');
      await app.type('Draws', '100000');
      const { ms } = await elapsed(() => app.page.evaluate(drawsDone));
      await app.button('Export').click();
      return { ms, histogram: String(await app.download('Data as CSV')) };
    });
  const one = await run(1);
  const two = await run(2);
  assert.equal(two.histogram, one.histogram);
  report('  in the page, which draws on the same cores', `${round(one.ms / two.ms)}× one worker, identical`);
}

async function firstLoad() {
  const requested = [];
  // HiGHS never arrives, so the plot cannot have waited for it.
  const withoutHighs = ({ url }) => url.includes('highs') || !requested.push({ url, at: Date.now() });
  await visit(async (app) => {
    await app.page.addInitScript(() =>
      new MutationObserver(
        () => document.querySelector('[data-series="Exact boundary"]') && (window.plotted ??= performance.now()),
      ).observe(document, { childList: true, subtree: true }),
    );
    await app.page.goto(app.url);
    await app.page.getByText('Both shortcuts fail.').waitFor();
    await app.drawn();
    const { plotted, origin } = await app.page.evaluate(() => ({
      plotted: window.plotted,
      origin: performance.timeOrigin,
    }));
    // The server's log is used, since the page's own list of resources leaves out what its workers fetch.
    const scripts = new Set(
      requested.filter(({ url, at }) => url.endsWith('.js') && at < origin + plotted).map(({ url }) => url),
    );
    const kilobytes = [...scripts].reduce(
      (total, url) => total + gzipSync(readFileSync(`dist/site${url}`)).length / 1000,
      0,
    );
    report(
      'gzipped script before the first plot',
      `${round(kilobytes)} kB, plotted after ${round(plotted)} ms without HiGHS`,
      '250 kB',
      kilobytes <= 250,
    );
  }, withoutHighs);
}

/** In the page: the length of every frame until play ends, and how many of them showed a dimmed plot. */
const framesOfPlay = () =>
  new Promise((resolve) => {
    const button = document.querySelector('main button.primary');
    const frames = { lengths: [], dimmed: 0, pictures: new Set() };
    let last;
    button.click();
    requestAnimationFrame(function count(now) {
      if (last) frames.lengths.push(now - last);
      last = now;
      if (document.querySelector('.stale')) frames.dimmed++;
      frames.pictures.add(document.querySelector('[data-series="Scenario boundary"] path')?.getAttribute('d'));
      if (frames.lengths.length < 5 || button.textContent === 'Pause') requestAnimationFrame(count);
      else resolve({ ...frames, pictures: frames.pictures.size });
    });
  });

async function play() {
  const pages = { '': 20, 'example=pareto': 34, 'example=weibull': 34, 'example=insurance': 34, 'example=5g': 34 };
  for (const [fragment, limit] of Object.entries(pages)) {
    await visit(async (app) => {
      await app.open(fragment);
      await app.drawn();
      const { lengths, dimmed, pictures } = await app.page.evaluate(framesOfPlay);
      const ninth = lengths.toSorted((a, b) => a - b)[Math.floor(0.9 * lengths.length)];
      report(
        `frames of Shrink δ, ${fragment || 'Overview'}`,
        `9 in 10 within ${round(ninth)} ms; ${dimmed} of ${lengths.length} dimmed; ${pictures} pictures`,
        `${limit} ms, none dimmed`,
        ninth <= limit && dimmed === 0,
      );
    });
  }
}

await { steps, workers, firstLoad, play }[process.argv[2]]();
await browser.close();

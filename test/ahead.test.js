import { afterEach, expect, test, vi } from 'vitest';
import { runnerOf } from '../src/jobs/runner.ts';
import { EXAMPLES } from '../src/setup/examples.ts';
import { track } from '../src/work/activity.ts';
import { KeptJob } from '../src/work/ahead.ts';

const at = (delta) => ({ ...EXAMPLES.pareto, delta });
const { signal } = new AbortController();

afterEach(() => vi.useRealTimers());

/** A job whose result is its δ, on a lane that lists what it has run. Each run ahead solves one δ in `duration` ms. */
function echoingJob(duration = 1) {
  const runs = [];
  const run = async (_, { delta }) => (runs.push(delta), { delta });
  const runSpare = async (name, _setup, _input, [delta]) => ({ outputs: [await run(name, { delta })], duration });
  const lane = { idle: true, run, runSpare, start: vi.fn() };
  return { runs, lane, job: new KeptJob('quickSnapshot', lane, ['delta']) };
}

test('a request joins the run that is ahead of it, and the other guesses are dropped', async () => {
  const { runs, job } = echoingJob();
  const controller = new AbortController();
  const ahead = job.runAhead(at(0.1), undefined, [0.01, 0.001], controller.signal);
  await Promise.resolve();
  controller.abort();
  expect(await job.run(at(0.01), undefined, signal)).toEqual({ delta: 0.01 });
  await ahead;
  expect(runs).toEqual([0.01]);
  expect(job.known({ ...at(0.01), risk: EXAMPLES.weibull.risk })).toBeUndefined();
});

test('guesses wait for the request, and then start by themselves', async () => {
  const { runs, job } = echoingJob();
  await Promise.all([job.run(at(0.1), undefined, signal), job.runAhead(at(0.1), undefined, [0.1, 0.01], signal)]);
  expect(runs).toEqual([0.1, 0.01]);
});

test('nothing runs ahead in a busy lane', async () => {
  const { runs, lane, job } = echoingJob();
  lane.idle = false;
  await job.runAhead(at(0.1), undefined, [0.01], signal);
  expect(runs).toEqual([]);
});

test('a failed guess is left to the request, and is not tried again at rest', async () => {
  const { lane, job } = echoingJob();
  lane.runSpare = vi.fn(() => Promise.reject(new Error('No root.')));
  await job.runAhead(at(0.1), undefined, [0.01, 0.001], signal, true);
  expect(await job.run(at(0.01), undefined, signal)).toEqual({ delta: 0.01 });
  await job.runAhead(at(0.01), undefined, [0.001], signal, true);
  expect(lane.runSpare).toHaveBeenCalledTimes(1);
  expect(lane.start).toHaveBeenCalledTimes(1);
  await job.runAhead({ ...at(0.01), risk: EXAMPLES.weibull.risk }, undefined, [0.001], signal, true);
  expect(lane.runSpare).toHaveBeenCalledTimes(2);
});

test.each([
  [100, 25],
  [500, 1],
])('work ahead at %i ms a stop ends after %i of them', async (duration, count) => {
  const { runs, job } = echoingJob(duration);
  const deltas = Array.from({ length: 100 }, (_, i) => 0.1 / (i + 2));
  await job.runAhead(at(0.1), undefined, deltas, signal, true);
  expect(runs).toEqual(deltas.slice(0, count));
});

test('work at rest waits for whatever else the page computes', async () => {
  vi.useFakeTimers();
  const { runs, job } = echoingJob();
  const other = new AbortController();
  track(other, new Promise(() => {}));
  const ahead = job.runAhead(at(0.1), undefined, [0.01], signal, true);
  await vi.advanceTimersByTimeAsync(5000);
  const before = [...runs];
  other.abort();
  await vi.runAllTimersAsync();
  await ahead;
  expect([before, runs]).toEqual([[], [0.01]]);
});

test('both sides of a comparison are solved ahead', async () => {
  const { job } = echoingJob();
  const right = { ...at(0.1), risk: EXAMPLES.weibull.risk };
  await Promise.all([at(0.1), right].map((setup) => job.runAhead(setup, undefined, [0.01, 0.001], signal, true)));
  for (const setup of [at(0.1), right]) expect(job.known({ ...setup, delta: 0.001 })).toEqual({ delta: 0.001 });
});

test('a worker ends a batch once its time is up', async () => {
  vi.useFakeTimers();
  const runner = runnerOf((_, { model }) => (vi.advanceTimersByTime(8), model.delta));
  runner.keep(0, EXAMPLES.pareto.risk);
  const batch = await runner.runEach('quickSnapshot', at(0.5), 0, undefined, [0.1, 0.01, 0.001, 0.0001]);
  expect(batch).toEqual({ outputs: [0.1, 0.01, 0.001], duration: 24 });
});

test('only the latest results are kept', async () => {
  const { job } = echoingJob();
  for (let i = 2; i <= 500; i++) await job.run(at(1 / i), undefined, signal);
  expect(job.known(at(1 / 500))).toEqual({ delta: 1 / 500 });
  expect(job.known(at(1 / 2))).toBeUndefined();
});

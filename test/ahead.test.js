import { expect, test } from 'vitest';
import { EXAMPLES } from '../src/setup/examples.ts';
import { KeptJob } from '../src/work/ahead.ts';

const at = (delta) => ({ ...EXAMPLES.pareto, delta });
const { signal } = new AbortController();

/** A job whose result is its δ, on a lane that lists what it has run. */
function echoingJob(failsAhead = false) {
  const runs = [];
  const run = async (_, { delta }) => (runs.push(delta), { delta });
  const lane = { idle: true, run, runSpare: failsAhead ? () => Promise.reject(new Error('No root.')) : run };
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

test('nothing runs ahead in a busy lane, and a failed guess is left to the request', async () => {
  const { runs, lane, job } = echoingJob();
  lane.idle = false;
  await job.runAhead(at(0.1), undefined, [0.01], signal);
  expect(runs).toEqual([]);
  const failing = echoingJob(true).job;
  await failing.runAhead(at(0.1), undefined, [0.01], signal);
  expect(await failing.run(at(0.01), undefined, signal)).toEqual({ delta: 0.01 });
});

test('only the latest results are kept', async () => {
  const { job } = echoingJob();
  for (let i = 2; i <= 30; i++) await job.run(at(1 / i), undefined, signal);
  expect(job.known(at(1 / 30))).toEqual({ delta: 1 / 30 });
  expect(job.known(at(1 / 2))).toBeUndefined();
});

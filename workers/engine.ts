// The entry point of every worker but the Overview's. It runs the jobs of src/jobs, and loads HiGHS when one first needs it.
import { expose } from 'comlink';
import wasmUrl from 'highs/runtime?url';
import { createJobRunner } from '../src/jobs/index.ts';
import { isOutOfMemory } from '../src/work/failure.ts';
import { holdForLife } from '../src/work/liveness.ts';

let loadError: unknown;

const runner = createJobRunner(async () => {
  try {
    return await (await import('highs')).default({ locateFile: () => wasmUrl });
  } catch (error) {
    throw (loadError = error);
  }
});

/**
 * Rethrows a job's error for the page. The job runner blames the connection whenever HiGHS does not start, so a lack of
 * memory is reported in its place. Other values are wrapped, since only an `Error` keeps its text across Comlink.
 */
function explain(error: unknown): never {
  if (isOutOfMemory(loadError)) throw loadError;
  throw error instanceof Error ? error : new Error(String(error));
}

// WebKit evaluates a worker's entry point again when a chunk that is loaded later imports from it. That copy holds none
// of the laws that were sent, so it must not answer the page.
if (!('isEngineExposed' in self)) {
  Object.assign(self, { isEngineExposed: true });
  expose({
    ...runner,
    run: (...job: Parameters<typeof runner.run>) => runner.run(...job).catch(explain),
    hold: holdForLife,
  });
}

// An answer in two stages: a quick one that follows the slider and, if that is rough, a refined one once the setup rests.
import type { JobInput, JobOutput } from '../jobs/index.ts';
import type { Setup } from '../setup/setup.ts';
import { useAhead } from './ahead.ts';
import type { KeptJob } from './ahead.ts';
import { useStream } from './hooks.ts';
import type { Loaded } from './hooks.ts';

/** A rough answer is refined only once the setup has been unchanged for this many milliseconds. */
const REFINE_AFTER = 200;

type Staged = 'quickSnapshot' | 'snapshot' | 'quickDraw' | 'pickedDraw';

export function useRefined<Name extends Staged>(
  { quick, refined }: Record<'quick' | 'refined', KeptJob<Name>>,
  setup: Setup,
  input: JobInput<Name>,
): Loaded<JobOutput<Name>> {
  const known = refined.known(setup, input) ?? quick.known(setup, input);
  const answer = useStream<JobOutput<Name>>(
    quick.keyOf(setup, input),
    setup,
    async (emit, signal) => {
      const first = await quick.run(setup, input, signal);
      emit(first);
      if (!first.rough) return;
      await new Promise((resolve) => setTimeout(resolve, REFINE_AFTER));
      emit(await refined.run(setup, input, signal));
    },
    { known: known?.rough ? undefined : known },
  );
  useAhead(quick, setup, input);
  // A rough answer that is known is shown at once too, while its stream goes on to refine it.
  return known && answer.stale ? { value: known, setup, stale: false, busy: true } : answer;
}

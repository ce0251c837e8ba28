// A cheaper copy of a model, for the first answer during a drag. Whatever is computed from it must be marked as rough.
import type { Law } from '../laws/law.ts';
import type { Model } from '../methods/model.ts';

/** With up to this many factors Sobol points are so even that a quarter of a sample still gives about three digits. */
const FEW_FACTORS = 5;
const SMALLEST_SAMPLE = 128;

const thinned = (size: number): number => Math.max(size / 4, Math.min(size, SMALLEST_SAMPLE));

/** Results are cached by law, so each law has one draft. */
const drafts = new WeakMap<Law, Law>();

/** A general model has no draft. In the paper's form the law is replaced too, if its losses are sampled. */
export function draftOf(model: Model): Model {
  const { law, general, n, d } = model;
  if (general) return model;
  if (!law.isSampled(d)) return { ...model, draft: true };
  const draft: Law = drafts.get(law) ?? {
    ...law,
    scale: (delta) => law.scale(delta, true),
    losses: ({ size, coarse, ...request }) =>
      law.losses({
        ...request,
        size: n > FEW_FACTORS ? size : thinned(size),
        coarse: coarse || request.purpose === 'search',
      }),
  };
  drafts.set(law, draft);
  return { ...model, law: draft, draft: true };
}

// A cheaper copy of a model, for the first answer during a drag. Whatever is computed from it must be marked as rough.
import type { Law } from '../laws/law.ts';
import type { Model } from '../methods/model.ts';

/** With up to this many factors Sobol points are so even that a quarter of a sample still gives about three digits. */
const FEW_FACTORS = 5;
const SMALLEST_SAMPLE = 128;

const thinned = (size: number): number => Math.max(size / 4, Math.min(size, SMALLEST_SAMPLE));

/** Results are cached by law, so each law has one draft. */
const drafts = new WeakMap<Law, Law>();

/** The model itself, unless it is in the paper's form and its losses are sampled. */
export function draftOf(model: Model): Model {
  const { law, general, n, d } = model;
  if (general || !law.isSampled(d)) return model;
  const draft: Law = drafts.get(law) ?? {
    ...law,
    scale: (delta) => law.scale(delta, true),
    losses: (request) => law.losses(n > FEW_FACTORS ? request : { ...request, size: thinned(request.size) }),
  };
  drafts.set(law, draft);
  return { ...model, law: draft };
}

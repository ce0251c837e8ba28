// What a search of a sample is worth when its memory budget ran out. The plan meets every scenario that was seen, and
// the bounds of the cells not yet opened say by how much another could break it. Those bounds are loose, so the plan is
// usually the optimum itself. It stands if the scenarios that were not seen could cost little enough.
import type { Sample, SamplePoint } from '../laws/sampling/sample.ts';
import type { Matrix, Vector } from '../numerics/vectors.ts';

/** The share of the objective that may stay in doubt, which is the accuracy of any sampled result. */
const ACCEPTED_GAP = 5e-3;
/** With up to this many factors, a gap up to this can be narrowed in reasonable time. */
const NARROWED = { factors: 10, gap: 0.25 };

export interface Doubt {
  /** The plan's rows, and the loss above which one fails. */
  rows: Matrix;
  level: number;
  /** For each row, the most by which an unseen scenario may break it. */
  excesses: Vector;
  /** The share of the objective that those excesses would cost. */
  gap: number;
}

/** A gap that is small enough, a scenario that breaks the plan by too much, or neither. */
export interface Verdict {
  gap?: number;
  breach?: { point: SamplePoint; constraint: number };
}

/** The cost is convex in the excesses, so ruling out all but a share of them leaves at most that share of the gap. */
export function judgeUnfinished(sample: Sample, { rows, level, excesses, gap }: Doubt): Verdict {
  if (gap <= ACCEPTED_GAP) return { gap };
  if (!(gap <= NARROWED.gap && sample.centre.length <= NARROWED.factors)) return {};
  for (const [constraint, row] of rows.entries()) {
    if (excesses[constraint] === 0) continue;
    const found = sample.anyAbove(row, level + (excesses[constraint] * ACCEPTED_GAP) / gap);
    if (found === 'unknown') return {};
    if (found !== 'none') return { breach: { point: found, constraint } };
  }
  return { gap: ACCEPTED_GAP };
}

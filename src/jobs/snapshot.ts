// The solutions and regions of the deterministic methods. They are recomputed at every step of a drag. `traces` gives
// the exact region at other values of δ.
import { capabilitiesOf, limitMeasureOf } from '../laws/capabilities.ts';
import type { Capabilities } from '../laws/capabilities.ts';
import type { MethodTraits } from '../methods/definition.ts';
import type { Solver } from '../methods/highs.ts';
import { TRAITS } from '../methods/index.ts';
import type { Model } from '../methods/model.ts';
import type { Solutions } from '../methods/planner.ts';
import type { ProbeReading } from '../methods/result.ts';
import { isSampled, readProbe } from '../methods/risk.ts';
import { caveatsOf } from '../methods/solve.ts';
import type { Point } from '../numerics/polygon.ts';
import { divided, filled, transpose } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';
import type { Method } from '../setup/methods.ts';
import { drawingScale, axisExtentsOf } from './axis-extents.ts';
import { contourIntervals, contourOutline } from './contour.ts';
import { draftOf } from './draft.ts';
import { boldPlan, frameOf } from './frame.ts';
import { drawingGauges, mapRegions, planeAnchors } from './gauges.ts';
import type { Regions } from './gauges.ts';
import { planarOutline } from './outline.ts';
import type { Outline } from './outline.ts';
import { needsSolver, plannerFor } from './cache.ts';
import type { SolverlessTask, Task } from './task.ts';

export interface Snapshot extends Capabilities {
  /** The tail index of a heavy law. */
  alpha?: number;
  /** The number of rows of an empirical law. */
  observed?: number;
  scale: number;
  /** Whether there is an r_δ above 0 to rescale by. */
  rescalable: boolean;
  /** A first answer, which `snapshot` refines. */
  rough: boolean;
  /** Whether the losses are estimated from a sample. */
  sampled: boolean;
  solutions: Solutions;
  traits: Record<Method, MethodTraits>;
  probe?: ProbeReading;
  caveats: string[];
  /** Where each decision's axis starts and ends, in y. In the paper's form it starts at 0. */
  axisStarts: Vector;
  axisExtents: Vector;
  /** For a general model, a plan that does not depend on δ. */
  boldPlan?: Vector | null;
  /** With one decision, the intervals that make up each region. */
  intervals?: Regions<Point[]>;
  /** With two, each region's boundary. */
  outlines?: Regions<Outline>;
  outlineError: number;
}

type Picture = Pick<Snapshot, 'axisStarts' | 'axisExtents' | 'boldPlan' | 'intervals' | 'outlines' | 'outlineError'>;

/** In the paper's form each region is given by a gauge, and is traced from the origin. */
function gaugePicture(model: Model, solutions: Solutions, axisExtents: Vector): Picture {
  const { m } = model;
  const axes = { axisStarts: filled(m, 0), axisExtents, outlineError: 0 };
  if (m > 2) return axes;
  const box = divided(axisExtents, drawingScale(model));
  const { gauges, error: outlineError } = drawingGauges(model, m === 1 ? [box] : planeAnchors(box));
  const regions =
    m === 1
      ? { intervals: mapRegions(gauges, (gauge): Point[] => [[0, 1 / Math.max(gauge([1]), 0)]]) }
      : { outlines: mapRegions(gauges, (gauge, method) => planarOutline(gauge, box, solutions[method].x)) };
  return { ...axes, ...regions, outlineError };
}

function contourPicture(model: Model, solutions: Solutions, solver?: Solver): Picture {
  const frame = frameOf(model, solutions, solver);
  const [axisStarts, axisExtents] = transpose(frame);
  const axes = { axisStarts, axisExtents, boldPlan: boldPlan(model, solver), outlineError: 0 };
  if (model.m > 2) return axes;
  const centre = frame.map(([low, high]) => (low + high) / 2);
  const { gauges } = drawingGauges(model, [solutions.exact.x ?? centre, solutions.cvar.x ?? axisExtents]);
  return model.m === 1
    ? { ...axes, intervals: mapRegions(gauges, (f, method) => contourIntervals(f, frame, solutions[method].x)) }
    : {
        ...axes,
        outlines: mapRegions(gauges, (f, method) => contourOutline(f, frame, solutions[method].x, method === 'cvar')),
      };
}

/** The paper's limits say nothing of a general model, so the page is not told that its law has any. */
const NO_LIMIT = {
  limitName: undefined,
  alpha: undefined,
  hasDominatingPoints: false,
  hasPoissonPoints: false,
  rescalable: false,
};

function snapshotOf({ setup, model: full, onProgress }: SolverlessTask, rough: boolean, solver?: Solver): Snapshot {
  const model = rough ? draftOf(full) : full;
  const { law, general } = model;
  const solutions = plannerFor(model, rough, solver, onProgress).solveDeterministic();
  return {
    ...capabilitiesOf(law),
    alpha: limitMeasureOf(law)?.alpha,
    observed: law.observations?.length,
    scale: drawingScale(model),
    rescalable: Boolean(law.limit) && law.scale(model.delta).value > 0,
    ...(general && NO_LIMIT),
    rough,
    sampled: isSampled(model),
    solutions,
    traits: TRAITS,
    probe: setup.probe && readProbe(model, setup.probe, rough),
    caveats: caveatsOf(model, solutions),
    // The axes come from the full model, so that they hold still when a rough answer is refined.
    ...(general
      ? contourPicture(model, solutions, solver)
      : gaugePicture(model, solutions, axisExtentsOf(full, drawingScale(model)))),
  };
}

/**
 * The first answer. In the paper's form it does not wait for HiGHS, and is final for a planar problem. For a general
 * model it is final unless the losses are sampled or observed.
 */
export function quickSnapshot(task: SolverlessTask): Snapshot {
  const { model, solver } = task;
  if (!model.general) return snapshotOf(task, needsSolver(model));
  return snapshotOf(task, isSampled(model) || Boolean(model.law.observations), solver);
}

export const snapshot = (task: Task): Snapshot => snapshotOf(task, false, task.solver);

export interface Trace {
  delta: number;
  scale: number;
  outline: Outline;
}

/** The exact boundary at other values of δ. */
export function traces({ model, solver }: SolverlessTask, deltas: number[]): Trace[] {
  return deltas.map((delta) => {
    const earlier: Model = { ...model, delta };
    const scale = drawingScale(earlier);
    if (model.general) {
      const { outlines } = contourPicture(earlier, plannerFor(earlier, true, solver).solveDeterministic(), solver);
      return { delta, scale, outline: outlines?.exact as Outline };
    }
    const box = divided(axisExtentsOf(earlier), scale);
    return { delta, scale, outline: planarOutline(drawingGauges(earlier, planeAnchors(box)).gauges.exact, box) };
  });
}

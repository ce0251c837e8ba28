// The feasible regions of a general model, for pictures.
import type { Loss } from '../../laws/law.ts';
import type { RegionContext, RegionGauge } from '../definition.ts';
import { largest } from '../../numerics/vectors.ts';
import { rowsAt } from '../model.ts';
import { cvarNearZero } from './cvar-near-zero.ts';

/** On observed rows the risk can be exactly δ throughout a strip, which belongs to the region. */
const ROUNDING = 1e-12;

/**
 * The risk measure of the loss or, where the constraints are separate, the largest of their own. In a general model
 * only its sign matters. So log(risk/δ) stands in for VaR, which would cost a root search over many such risks.
 */
export function measureRegion(context: RegionContext, measure: 'var' | 'cvar'): RegionGauge {
  const { model, anchors, sampleSize: size, random } = context;
  const { law, delta, general } = model;
  if (!general) return (x) => context.lossAt(x)[measure](delta).value;
  const logRisk = (loss: Loss): number => Math.log(Math.max(loss.tail(0).value, 1e-300) / delta) - ROUNDING;
  const readerFor = (rowCount: number): ((loss: Loss) => number) =>
    measure === 'var' ? logRisk : law.isSampled(rowCount) ? (loss) => loss.cvar(delta).value : cvarNearZero(delta);
  if (!general.separate) {
    const read = readerFor(model.d);
    return (x) => read(context.lossAt(x));
  }
  const readers = general.baseRows.map(() => readerFor(1));
  const own = general.baseRows.map((_, i) =>
    law.losses({ anchors: anchors.map((x) => [rowsAt(model, x)[i]]), delta, size, random, coarse: true }),
  );
  return (x) => largest(rowsAt(model, x).map((row, i) => readers[i](own[i]([row]))));
}

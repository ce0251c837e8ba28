import { fenceGauge } from '../src/methods/model.ts';
import { dot } from '../src/numerics/vectors.ts';
import { modelOf } from './support.js';

const numbersIn = (value) =>
  typeof value === 'number' ? [value] : Object.values(Object(value) === value ? value : {}).flatMap(numbersIn);

/** What a result breaks of the rules that hold for every setup. */
export function brokenInvariants(setup, result) {
  const { fence, profit, delta } = modelOf(setup);
  const broken = numbersIn(result).every(Number.isFinite) ? [] : ['a number is not finite'];
  for (const name of ['exact', 'cvar', 'limit', 'calibrated', 'scenario']) {
    const { status, message, x, value, violation, violationError } = result[name];
    if (status !== 'optimal' && !message) broken.push(`${name} gives no cause`);
    if (!x) continue;
    if (x.some((entry) => entry < 0) || Math.abs(dot(profit, x) - value) > 1e-9 * value)
      broken.push(`${name} does not earn its value`);
    if (!(violation >= 0 && violation <= 1)) broken.push(`${name} has no probability`);
    if (name !== 'limit' && fenceGauge(fence, x) > 1 + 1e-9) broken.push(`${name} leaves X`);
    if (name === 'limit' || name === 'scenario') continue;
    if (violation > delta * 1.001 + 4 * violationError) broken.push(`${name} is infeasible`);
    if (value > (result.exact.value ?? Infinity) * (1 + 1e-9)) broken.push(`${name} beats exact`);
  }
  return broken;
}

interface RootOptions {
  /** A rough, negative slope of the function near its root. */
  slope?: number;
  /** A last secant step this short is taken unchecked; its own error is far smaller. */
  tolerance?: number;
  /** The search gives up here, and returns −∞, if the function is still negative. */
  lowest?: number;
}

/**
 * The least x at which a decreasing function is ≤ 0: secant steps, kept inside a bracket.
 * The function may be infinite, flat or discontinuous; at a jump the answer lies just past it.
 */
export function descendToZero(f: (x: number) => number, start: number, options: RootOptions = {}): number {
  const { tolerance = 1e-8, lowest = -1e6 } = options;
  let slope = options.slope ?? -1;
  let [low, high, x, reach] = [-Infinity, Infinity, start, 1];
  let [previousX, previousValue] = [NaN, NaN];
  const flatEnough = tolerance * Math.abs(slope);
  for (let step = 0; step < 400; step++) {
    const value = f(x);
    if (value > 0) low = x;
    else high = x;
    if (high <= lowest) return -Infinity;
    const secant = (value - previousValue) / (x - previousX);
    if (secant < 0 && Number.isFinite(secant)) slope = secant;
    let next = x - value / slope;
    if (Math.abs(value) <= flatEnough && Math.abs(next - x) <= tolerance && (step > 0 || value === 0)) return next;
    if (high - low <= 1e-14 * Math.max(1, Math.abs(x))) return high;

    const stalled = Math.abs(value) > 0.5 * Math.abs(previousValue);
    if (Number.isFinite(high - low)) {
      if (stalled || !(next > low && next < high)) next = (low + high) / 2;
    } else {
      reach *= 2;
      if (stalled || !(Math.abs(next - x) <= reach)) next = x + (value > 0 ? reach : -reach) / 2;
    }
    [previousX, previousValue, x] = [x, value, Math.max(next, lowest)];
  }
  return high;
}

export interface Peak {
  at: number;
  value: number;
}

/** A local maximum on [low, high], no lower than `start`: Brent's parabolas and golden sections. */
export function climbPeak(f: (x: number) => number, low: number, high: number, start: Peak, tolerance: number): Peak {
  let [best, second, third] = [start, start, start];
  let [step, stepBefore] = [0, 0];
  while (Math.max(best.at - low, high - best.at) > 2 * tolerance && best.value < Infinity) {
    const wider = high - best.at > best.at - low ? high - best.at : low - best.at;
    const r = (best.at - second.at) * (best.value - third.value);
    const q = (best.at - third.at) * (best.value - second.value);
    const vertex = ((best.at - second.at) * r - (best.at - third.at) * q) / (2 * (q - r));
    const inside = best.at + vertex > low + tolerance && best.at + vertex < high - tolerance;
    if (inside && Math.abs(vertex) < Math.abs(stepBefore) / 2) [stepBefore, step] = [step, vertex];
    else [stepBefore, step] = [wider, 0.381966 * wider];

    const at = best.at + (Math.abs(step) < tolerance ? Math.sign(wider) * tolerance : step);
    const trial = { at, value: f(at) };
    if (trial.value > best.value) {
      if (at > best.at) low = best.at;
      else high = best.at;
      [best, second, third] = [trial, best, second];
      continue;
    }
    if (at > best.at) high = at;
    else low = at;
    if (trial.value >= second.value || second === best) [second, third] = [trial, second];
    else if (trial.value >= third.value || third === best || third === second) third = trial;
  }
  return best;
}

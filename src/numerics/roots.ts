// Roots and maxima of a function of one variable. Each value may cost an integral, so both methods take fast
// interpolating steps where they can, and fall back on safe ones where they must.

interface RootOptions {
  /** A rough, negative slope of the function near its root. */
  slope?: number;
  /** A last secant step this short is taken unchecked; its own error is far smaller. */
  tolerance?: number;
  /** A jump is located to within this width; by default, to rounding. */
  bracket?: number;
  /** The search gives up here, and returns −∞, if the function is still negative. */
  lowest?: number;
}

/**
 * The least x at which a decreasing function is ≤ 0: secant steps, kept inside a bracket.
 * The function may be infinite, flat or discontinuous; at a jump the answer lies just past it.
 */
export function descendToZero(f: (x: number) => number, start: number, options: RootOptions = {}): number {
  const { tolerance = 1e-8, bracket = 0, lowest = -1e6 } = options;
  let slope = options.slope ?? -1;
  let low = -Infinity;
  let high = Infinity;
  let x = start;
  let maxStep = 1;
  let previousX = NaN;
  let previousValue = NaN;
  const flatEnough = tolerance * Math.abs(slope);
  for (let step = 0; step < 400; step++) {
    const value = f(x);
    if (value > 0) low = x;
    else high = x;
    if (high <= lowest) return -Infinity;
    const secant = (value - previousValue) / (x - previousX);
    if (secant < 0 && Number.isFinite(secant)) slope = secant;
    let next = x - value / slope;
    // The first step rests on the guessed slope, and so proves nothing unless the value is exactly 0.
    if (Math.abs(value) <= flatEnough && Math.abs(next - x) <= tolerance && (step > 0 || value === 0)) return next;
    if (high - low <= Math.max(bracket, 1e-14 * Math.max(1, Math.abs(x)))) return high;

    // A secant step must halve the value. Failing that, bisect the bracket or, while there is none, double the step.
    const stalled = Math.abs(value) > 0.5 * Math.abs(previousValue);
    if (Number.isFinite(high - low)) {
      if (stalled || !(next > low && next < high)) next = (low + high) / 2;
    } else {
      maxStep *= 2;
      if (stalled || !(Math.abs(next - x) <= maxStep)) next = x + (value > 0 ? maxStep : -maxStep) / 2;
    }
    previousX = x;
    previousValue = value;
    x = Math.max(next, lowest);
  }
  return high;
}

/** A secant through two points closer than this is mostly rounding. */
const SHORTEST_SECANT = 1e-9;
const MAX_SECANTS = 7;

/**
 * The zero of a smooth monotone function that is thought to lie near 0, by secant steps from a rough `slope`. It gives
 * nothing if the zero is far off, or if the function is flat, jumps or turns on the way. A first step shorter than
 * `trusted` is taken unchecked.
 */
export function zeroNearby(
  f: (x: number) => number,
  slope: number,
  tolerance: number,
  trusted = 0,
): number | undefined {
  let [x, value] = [0, f(0)];
  let step = -value / slope;
  if (Math.abs(step) < trusted) return step;
  if (Math.abs(step) < SHORTEST_SECANT) step = SHORTEST_SECANT;
  for (let count = 0; count < MAX_SECANTS && Math.abs(step) < 2; count++) {
    const next = f(x + step);
    const secant = (next - value) / step;
    if (!(secant / slope > 0.01 && secant / slope < 100)) return undefined;
    [x, value, step] = [x + step, next, -next / secant];
    if (Math.abs(step) <= tolerance) return x + step;
  }
  return undefined;
}

export interface Peak {
  at: number;
  value: number;
}

/**
 * A local maximum by Brent's parabolas and golden sections, from three points of which the middle one
 * is highest. It stops once the chords promise a relative gain below `precision`.
 */
export function refineMaximum(f: (x: number) => number, bracket: Peak[], precision: number): Peak {
  let [low, best, high] = bracket;
  // The parabola passes through the three best points so far.
  let [second, third] = low.value > high.value ? [low, high] : [high, low];
  let step = high.at - low.at;
  let stepBefore = high.at - low.at;
  for (let round = 0; round < 100 && best.value < Infinity; round++) {
    const left = best.at - low.at;
    const right = high.at - best.at;
    // A concave function lies below each chord's extension beyond the best point, which bounds the gain.
    const possibleGain = Math.max(
      ((best.value - low.value) * right) / left,
      ((best.value - high.value) * left) / right,
    );
    if (left + right < 1e-11 || possibleGain <= precision * best.value) break;
    const wider = right > left ? right : -left;
    const r = (best.at - second.at) * (best.value - third.value);
    const q = (best.at - third.at) * (best.value - second.value);
    const vertex = ((best.at - second.at) * r - (best.at - third.at) * q) / (2 * (q - r));
    // Brent (1973) takes the vertex if it is inside and the steps are shrinking. Otherwise the step is the golden
    // section (3 − √5)/2 of the wider side, or a short one where the best point is an end, and likely to stay best.
    if (vertex > -left && vertex < right && Math.abs(vertex) < Math.abs(stepBefore) / 2)
      [stepBefore, step] = [step, vertex];
    else [stepBefore, step] = [wider, (left * right === 0 ? 0.02 : 0.381966) * wider];

    // Beside a settled peak, a short step into the wider side closes the bracket at once.
    const shortest = Math.min(Math.sqrt(precision) / 8, Math.abs(wider) / 3);
    const at = best.at + (Math.abs(step) < shortest ? Math.sign(wider) * shortest : step);
    const trial = { at, value: f(at) };
    if (trial.value > best.value) {
      if (at > best.at) low = best;
      else high = best;
      [best, second, third] = [trial, best, second];
      continue;
    }
    if (at > best.at) high = trial;
    else low = trial;
    if (trial.value >= second.value || second.at === best.at) [second, third] = [trial, second];
    else if (trial.value >= third.value || third.at === best.at) third = trial;
  }
  return best;
}

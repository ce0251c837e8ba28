// Tanh-sinh quadrature: x = expit(π sinh t) crowds the nodes at both ends of a piece, so end
// singularities and boundary layers cost nothing extra. Kinks must lie at the ends of pieces.
import { expit } from './special.ts';

export interface Estimate {
  value: number;
  /** One standard error where the value is sampled, otherwise a bound on the rule's error. */
  error: number;
}

export interface Piece {
  from: number;
  to: number;
  f: (x: number) => number;
}

/** Nodes are numbered on the finest grid, whose step in t is 1/1024. */
const COARSE_STRIDE = 512;
const LAST_NODE = 6 * 1024;
const ALWAYS_SAMPLED = 3 * 1024;
const NEGLIGIBLE = 1e-14;

const END_GAP = Float64Array.from({ length: LAST_NODE + 1 }, (_, i) => expit(-Math.PI * Math.sinh(i / 1024)));
const WEIGHT = END_GAP.map((gap, i) => (Math.PI * Math.cosh(i / 1024) * gap * (1 - gap)) / 1024);

class Rule<P extends Piece> {
  stride = COARSE_STRIDE;
  first = 0;
  last = 0;
  value = 0;
  change = Infinity;
  private readonly coarseTerms: number[] = [];

  constructor(readonly piece: P) {
    this.value = this.coarseTerm(0);
    this.first = this.walkOut(-1);
    this.last = this.walkOut(1);
  }

  position(node: number): number {
    const { from, to } = this.piece;
    return node < 0 ? from + (to - from) * END_GAP[-node] : to - (to - from) * END_GAP[node];
  }

  weight(node: number): number {
    return (this.piece.to - this.piece.from) * WEIGHT[Math.abs(node)] * this.stride;
  }

  /** Drops the ends that cannot matter, keeping one node of margin. */
  trim(floor: number): void {
    const idle = (node: number): boolean => this.coarseTerms[(node + LAST_NODE) / COARSE_STRIDE] < floor;
    while (this.first < this.last && idle(this.first) && idle(this.first + this.stride)) this.first += this.stride;
    while (this.first < this.last && idle(this.last) && idle(this.last - this.stride)) this.last -= this.stride;
  }

  halveStep(): void {
    this.stride /= 2;
    let value = this.value / 2;
    for (let node = this.first + this.stride; node < this.last; node += 2 * this.stride) {
      value += this.weight(node) * this.piece.f(this.position(node));
    }
    this.change = Math.abs(value - this.value);
    this.value = value;
  }

  private coarseTerm(node: number): number {
    const term = this.weight(node) * this.piece.f(this.position(node));
    this.coarseTerms[(node + LAST_NODE) / COARSE_STRIDE] = Math.abs(term);
    return term;
  }

  private walkOut(side: number): number {
    for (let node = COARSE_STRIDE; ; node += COARSE_STRIDE) {
      const term = this.coarseTerm(side * node);
      this.value += term;
      const faded = node >= ALWAYS_SAMPLED && !(Math.abs(term) > NEGLIGIBLE * Math.abs(this.value));
      if (faded || node === LAST_NODE) return side * node;
    }
  }
}

/**
 * The sum of the pieces' integrals. Each halving of the step roughly doubles the correct digits, so
 * the true error lies far below `tolerance`, the relative change at which refinement stops.
 * `visit` receives the final rule, for integrating something else of the same shape.
 */
export function integrate<P extends Piece>(
  pieces: P[],
  tolerance: number,
  visit?: (piece: P, x: number, weight: number) => void,
): Estimate {
  const rules = pieces.map((piece) => new Rule(piece));
  const total = (): number => rules.reduce((value, rule) => value + rule.value, 0);
  const floor = NEGLIGIBLE * Math.abs(total());
  for (const rule of rules) rule.trim(floor);
  for (let refining = true; refining;) {
    const allowed = tolerance * Math.abs(total());
    refining = false;
    for (const rule of rules) {
      // A peak narrower than the step looks small until nodes land on it, and then doubles.
      const emerging = rule.change > 0.2 * Math.abs(rule.value) && rule.change > 1e-5 * allowed;
      if (rule.stride === 1 || !(rule.change > allowed || emerging)) continue;
      rule.halveStep();
      refining = true;
    }
  }
  if (visit) {
    for (const rule of rules) {
      for (let node = rule.first; node <= rule.last; node += rule.stride) {
        visit(rule.piece, rule.position(node), rule.weight(node));
      }
    }
  }
  const error = rules.reduce((bound, rule) => bound + rule.change * (rule.stride === 1 ? 1 : 0.01), 0);
  return { value: total(), error };
}

/** One piece between each pair of neighbouring cuts that lie within [from, to]. */
export function splitAt(from: number, to: number, cuts: number[]): [number, number][] {
  const ends = [from];
  for (const cut of cuts.filter((c) => c > from && c < to).sort((a, b) => a - b)) {
    if (cut - ends[ends.length - 1] > 1e-13 * Math.abs(cut)) ends.push(cut);
  }
  return ends.map((end, i) => [end, ends[i + 1] ?? to]);
}

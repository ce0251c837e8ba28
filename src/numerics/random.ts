// Seeded random streams, on the generator xoroshiro128+. Each use of randomness forks a stream of its own by a label,
// so a result does not depend on what else was computed, or in which order. Every constant and every algorithm here
// decides the draws of released links, and must not change.
import { randomBinomial } from 'd3-random';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** A bijection of 32-bit words in which every input bit reaches every output bit: the finaliser of MurmurHash3. */
export function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** A stream of random numbers. Its forks depend on its key alone, not on how much has been drawn. */
export class Random {
  private readonly generator: ReturnType<typeof xoroshiro128plusFromState>;
  private spareNormal = NaN;

  private constructor(private readonly key: number[]) {
    this.generator = xoroshiro128plusFromState(key);
  }

  static seeded(seed: number): Random {
    return new Random([1, 2, 3, 4]).fork(seed % 2 ** 32).fork(Math.floor(seed / 2 ** 32));
  }

  /** The stream whose key is a hash of this key and the label. Two passes let every word affect every other. */
  fork(label: number): Random {
    const key = [...this.key];
    let carry = scramble(label + 0x9e3779b9);
    for (let i = 0; i < 8; i++) carry = key[i % 4] = scramble((key[i % 4] ^ carry) + 0x7f4a7c15 * (i + 1));
    return new Random(key);
  }

  /** This stream from its beginning. */
  restarted(): Random {
    return new Random(this.key);
  }

  /** On the open interval (0, 1). */
  uniform(): number {
    return uniformFloat64(this.generator) || 2 ** -54;
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Marsaglia's polar method, which gives two draws at a time. */
  normal(): number {
    const spare = this.spareNormal;
    this.spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const u = 2 * this.uniform() - 1;
      const v = 2 * this.uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1 || square === 0) continue;
      const stretch = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareNormal = v * stretch;
      return u * stretch;
    }
  }

  /** The logarithm of a Gamma(shape) draw, which would underflow for small shapes (Marsaglia and Tsang 2000). */
  logGamma(shape: number): number {
    if (shape === 1) return Math.log(this.exponential());
    // Gamma(a) has the law of Gamma(a + 1)·U^(1/a).
    if (shape < 1) return this.logGamma(shape + 1) - this.exponential() / shape;
    const d = shape - 1 / 3;
    for (;;) {
      const z = this.normal();
      const root = 1 + z / Math.sqrt(9 * d);
      const v = root * root * root;
      if (v <= 0) continue;
      const u = this.uniform();
      if (u < 1 - 0.0331 * z * z * z * z || Math.log(u) < (z * z) / 2 + d * (1 - v + Math.log(v))) {
        return Math.log(d * v);
      }
    }
  }

  /**
   * Divides `count` items binomially between two sides with odds `left` : `right`. The rarer side is the one drawn,
   * since a tiny probability would be lost in its complement.
   */
  deal(count: number, left: number, right: number): [number, number] {
    const p = Math.min(left, right) / (left + right);
    const variance = count * p * (1 - p);
    // From here on the normal law differs from the binomial by less than a count's rounding.
    const rarer =
      variance > 1e15
        ? Math.round(count * p + Math.sqrt(variance) * this.normal())
        : randomBinomial.source(() => this.uniform())(count, p)();
    return left <= right ? [rarer, count - rarer] : [count - rarer, rarer];
  }
}

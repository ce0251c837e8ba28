// Numbers as people read them: 3.2 × 10⁻⁷.
import { magnitude } from '../numerics/vectors.ts';
import type { Vector } from '../numerics/vectors.ts';
import { SUPERSCRIPTS } from '../setup/text.ts';

export const powerOfTen = (exponent: number): string =>
  `10${[...String(exponent)].map((c) => (c === '-' ? '⁻' : SUPERSCRIPTS[Number(c)])).join('')}`;

const minus = (text: string): string => text.replace('-', '−');

/** `toLocaleString` would do, but is too slow for the ticks of a drag. */
const grouped = (text: string): string => text.replace(/(?<!\.\d*)\B(?=(\d{3})+\b)/g, ',');

/** Exactly this many significant digits. A value near `beside` takes its notation, so that the two can be compared. */
export function precise(value: number, digits: number, beside = value): string {
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '–';
  if (value === 0) return '0';
  const [mantissa, power] = value.toExponential(digits - 1).split('e');
  const exponent = Number(power);
  const other = beside === value ? exponent : Number(beside.toExponential(digits - 1).split('e')[1]);
  const size = Math.abs(other - exponent) <= 1 ? other : exponent;
  if (size < -3 || size > 5) return `${minus(mantissa)} × ${powerOfTen(exponent)}`;
  const decimals = Math.max(0, digits - 1 - exponent);
  const plain = Number(`${mantissa}e${power}`).toFixed(decimals);
  return minus(exponent > 3 ? grouped(plain) : plain);
}

/** At most this many significant digits, without idle zeros. */
export const brief = (value: number, digits = 3): string =>
  precise(value, digits)
    .replace(/(\.\d*?)0+(?= |$)/, '$1')
    .replace(/\.(?= |$)/, '')
    .replace(/^1 × /, '');

const NUMBER_WORDS: [size: number, word: string][] = [
  [1e12, 'trillion'],
  [1e9, 'billion'],
  [1e6, 'million'],
];

/** “1.6 million”, for readers who do not think in powers of ten. `format` writes the number before the word. */
export function inWords(value: number, format: (value: number) => string): string {
  const [size, word] = NUMBER_WORDS.find(([least]) => value >= least && value < 1e3 * least) ?? [];
  return size ? `${format(value / size)} ${word}` : format(value);
}

/** δ reads 10⁻³ rather than 0.001. */
export function riskLevel(delta: number): string {
  if (delta >= 0.01) return brief(delta);
  const [mantissa, power] = delta.toExponential(2).split('e');
  return `${Number(mantissa) === 1 ? '' : `${Number(mantissa)} × `}${powerOfTen(Number(power))}`;
}

export const whole = (count: number): string => (count < 1e7 ? grouped(String(count)) : brief(count));
export const counted = (count: number, noun: string): string => `${whole(count)} ${noun}${count === 1 ? '' : 's'}`;

export const percent = (share: number, decimals = 0): string =>
  `${Math.abs(share) < 100 ? minus((100 * share).toFixed(decimals)) : brief(100 * share)}\u00a0%`;

/** Two significant digits, or as many more as it takes not to round a part up to the whole. */
export function finePercent(share: number): string {
  const digits = share > 0.99 && share < 1 ? Math.min(8, -Math.floor(Math.log10(1 - share))) : 2;
  return `${brief(100 * share, digits)}\u00a0%`;
}

/** The entries share one power of ten and one last digit. */
export function vectorText(vector: Vector, digits = 3): string {
  const exponent = Number(
    magnitude(vector)
      .toExponential(digits - 1)
      .split('e')[1] ?? 0,
  );
  const shift = exponent < -3 || exponent > 4 ? exponent : 0;
  const decimals = Math.max(0, digits - 1 - exponent + shift);
  const entries = vector.map((entry) => {
    const shifted = entry / 10 ** shift;
    if (Math.abs(shifted) < 1e-7 * 10 ** (exponent - shift)) return '0';
    return Math.abs(shifted) < 10 ** (1 - decimals) ? brief(shifted, 2) : minus(shifted.toFixed(decimals));
  });
  if (shift === 0) return entries.join(', ');
  return `${vector.length > 1 ? `(${entries.join(', ')})` : entries[0]} × ${powerOfTen(shift)}`;
}

/** For a text field: short, and read back to the same number. */
export const typed = (value: number): string =>
  value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7)
    ? value.toExponential().replace('+', '')
    : String(value);

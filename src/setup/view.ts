// The `view` of a setup: every choice of what the page shows. A link stores only what differs from the defaults.
import * as v from 'valibot';
import { MAX_DIMENSIONS, between, wholeNumber } from '../laws/fields.ts';
import { METHODS } from './methods.ts';
import { isObject, readSetup, shortened, unknownFieldWarnings } from './read.ts';
import type { Opened } from './read.ts';
import { InputError, MAX_REPLICATIONS } from './setup.ts';
import type { Setup } from './setup.ts';

export const FIGURES = ['decisions', 'shrink', 'optimum', 'losses'] as const;
export type FigureName = (typeof FIGURES)[number];
/** The paper's theorems, by its numbers. */
export const THEOREM_NUMBERS = ['1', '2', '3', '4', '5', '6'] as const;
export type TheoremNumber = (typeof THEOREM_NUMBERS)[number];
export const THEORY_PAGES = [...THEOREM_NUMBERS, 'programs'] as const;
export type TheoryPage = (typeof THEORY_PAGES)[number];
/** The δ slider runs down to 10^−depth. */
export const DEPTHS = [12, 30, 100] as const;
export const ZOOM_RANGE: [number, number] = [0.2, 20];
/** How far a plot can be panned, in lengths of its axes. */
export const MAX_PAN = 10;

const index = wholeNumber(0, MAX_DIMENSIONS - 1);
const pair = v.pipe(
  v.strictTuple([index, index]),
  v.check(([first, second]) => first !== second),
);
const flag = (fallback: boolean) => v.optional(v.boolean(), fallback);
const choice = <const Options extends readonly [string, ...string[]]>(options: Options) =>
  v.optional(v.picklist(options), options[0] as Options[number]);

/** Checked in full, and then kept as it is, so that its parts keep their identity. */
const innerSetup = v.custom<Setup>((input) => readSetup(input).warnings.length === 0);

const note = v.pipe(v.string(), v.maxLength(10_000));
/** A route through the lessons is named by the minutes that it takes. */
export const ROUTE_MINUTES = [15, 45, 90] as const;
export type Route = (typeof ROUTE_MINUTES)[number];
export const MAX_STEPS = 200;
export const MAX_EXERCISE_SEED = 999_999_999;
const stepNumber = wholeNumber(0, MAX_STEPS - 1);

const schema = v.object({
  large: choice(FIGURES),
  show: v.optional(v.array(v.picklist(METHODS)), ['exact', 'limit', 'cvar', 'scenario']),
  selected: choice(['auto', ...METHODS, 'probe']),
  draw: v.optional(wholeNumber(0, MAX_REPLICATIONS - 1), 0),
  depth: v.optional(v.picklist(DEPTHS), 12),
  axes: choice(['rescaled', 'raw']),
  cloud: flag(true),
  poisson: flag(false),
  traces: flag(false),
  /** The magnification, and the left and bottom edges as shares of the unzoomed axes. */
  zoom: v.optional(
    v.strictTuple([between(...ZOOM_RANGE), between(-MAX_PAN, MAX_PAN), between(-MAX_PAN, MAX_PAN)]),
    [1, 0, 0],
  ),
  space: choice(['solid', 'slice', 'bars']),
  /** The decisions along a slice; null, as for `factors`, means the two that matter most. */
  pair: v.optional(v.nullable(pair), null),
  /** Yaw and pitch, in degrees. */
  turn: v.optional(v.strictTuple([between(-180, 180), between(-90, 90)]), [35, 22]),
  shrink: choice(['ratio', 'profit', 'risk', 'path']),
  /** What runs across that view. A parameter that the setup does not have leaves δ there. */
  across: choice(['delta', 'alpha', 'shape', 'theta', 'correlation', 'margin', 'lines']),
  /** What is plotted against a parameter other than δ. */
  sweep: choice(['ratio', 'risk', 'spread']),
  rules: flag(false),
  /** For growing samples, the band of many draws in place of a few paths. */
  band: flag(false),
  optimum: choice(['histogram', 'cdf', 'risk', 'frechet', 'qq', 'buys', 'buys-risk']),
  /** The decision along which the worst loss is taken; null for y*. */
  along: v.optional(v.nullable(index), null),
  losses: choice(['sample', 'overshoot', 'tail']),
  factors: v.optional(v.nullable(pair), null),
  compare: v.optional(v.nullable(innerSetup), null),
  /** The page of theory that takes the sidebar's place. */
  theory: v.optional(v.nullable(v.picklist(THEORY_PAGES)), null),
  present: flag(false),
  embed: flag(false),
  theme: choice(['auto', 'light', 'dark', 'contrast']),
  /** `guess` is null until the answer is revealed, and −1 if it was revealed unasked. The step after the last is the recap. */
  lesson: v.optional(
    v.nullable(
      v.strictObject({
        name: note,
        step: stepNumber,
        guess: v.nullable(wholeNumber(-1, 9)),
        away: v.boolean(),
        route: v.optional(v.picklist(ROUTE_MINUTES)),
      }),
    ),
    null,
  ),
  /** An exercise of a lesson, in the version that the seed gives. `sheet` shows the lesson's handout in its place. */
  exercise: v.optional(
    v.nullable(
      v.strictObject({
        lesson: note,
        index: stepNumber,
        seed: wholeNumber(0, MAX_EXERCISE_SEED),
        sheet: v.nullable(v.picklist(['questions', 'solutions'])),
      }),
    ),
    null,
  ),
  /** A lecturer's own lesson. `at` is null while steps are being collected. */
  deck: v.optional(
    v.nullable(
      v.strictObject({
        title: note,
        steps: v.pipe(v.array(v.strictObject({ setup: innerSetup, note })), v.maxLength(MAX_STEPS)),
        at: v.nullable(stepNumber),
      }),
    ),
    null,
  ),
});

export type View = v.InferOutput<typeof schema>;

const DEFAULT_VIEW: View = v.parse(schema, {});

export type Deck = NonNullable<View['deck']>;

const wholeViews = new WeakMap<object, View>();

/** Every control reads this at every step of δ, so the defaults are filled in once. */
export function viewOf(setup: Setup): View {
  const given: Partial<View> = Object(setup.view ?? DEFAULT_VIEW);
  if (!wholeViews.has(given)) wholeViews.set(given, { ...DEFAULT_VIEW, ...given });
  return wholeViews.get(given) as View;
}

export function withView(setup: Setup, change: Partial<View>): Setup {
  const isDefault = (key: string, value: unknown): boolean => {
    const fallback = DEFAULT_VIEW[key as keyof View];
    return value === fallback || (Array.isArray(value) && String(value) === String(fallback));
  };
  const kept = Object.entries({ ...(setup.view as object), ...change }).filter(
    ([key, value]) => !isDefault(key, value),
  );
  return { ...setup, view: kept.length > 0 ? Object.fromEntries(kept) : undefined };
}

function errorIn(key: keyof View, value: unknown): string | undefined {
  try {
    return v.is(schema.entries[key], value) ? undefined : `is ${shortened(JSON.stringify(value))}, which it cannot be.`;
  } catch (error) {
    if (error instanceof InputError) return `holds a setup that cannot be used: ${error.message}`;
    throw error;
  }
}

/** A bad view choice never costs a person their problem: it falls back to the default, with a warning. */
export function checkView({ setup, warnings }: Opened): Opened {
  const bare = { ...setup, view: undefined };
  if (setup.view === undefined || setup.view === null) return { setup: bare, warnings };
  if (!isObject(setup.view))
    return { setup: bare, warnings: [...warnings, 'The field view must be an object, and was ignored.'] };
  const unknown: string[] = [];
  const fieldErrors: string[] = [];
  const kept = Object.entries(setup.view).filter(([key, value]) => {
    if (!Object.hasOwn(schema.entries, key)) return !unknown.push(`view.${shortened(key)}`);
    const errorMessage = errorIn(key as keyof View, value);
    return !(errorMessage && fieldErrors.push(`The field view.${key} ${errorMessage} Its default is used.`));
  });
  return {
    setup: withView(bare, Object.fromEntries(kept)),
    warnings: [...warnings, ...unknownFieldWarnings(unknown), ...fieldErrors],
  };
}

export const depthFor = (view: View, delta: number): View['depth'] =>
  DEPTHS.find((depth) => depth >= view.depth && delta >= Number(`1e-${depth}`)) ?? 100;

// Random valid setups. The ends of every range come up often.
import fc from 'fast-check';

const ranged = (low, high) =>
  fc.oneof(
    { weight: 1, arbitrary: fc.constantFrom(low, high) },
    {
      weight: 4,
      arbitrary: fc
        .noBias(fc.integer({ min: 0, max: 1000 }))
        .map((i) => Number((low * (high / low) ** (i / 1000)).toPrecision(3))),
    },
  );
const vector = (length, entry) => fc.array(entry, { minLength: length, maxLength: length });
const sparse = fc.oneof({ weight: 1, arbitrary: fc.constant(0) }, { weight: 3, arbitrary: ranged(0.1, 10) });
const someOf = (length) => vector(length, sparse).filter((entries) => entries.some((entry) => entry > 0));
const withOptions = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const signed = fc.integer({ min: -10, max: 10 }).map((i) => i / 10);

function risks(n) {
  const scales = vector(n, ranged(0.1, 10));
  const alpha = ranged(0.5, 50);
  const mean = vector(n, signed);
  const spread = vector(n, vector(n, signed)).map((root) =>
    root.map((a, i) => root.map((b, j) => a.reduce((sum, entry, k) => sum + entry * b[k], i === j ? 0.05 : 0))),
  );
  const angle = fc.oneof(
    withOptions({ dirichlet: vector(n, ranged(0.1, 20)) }),
    withOptions({ atoms: fc.array(someOf(n), { minLength: 1, maxLength: 5 }) }),
  );
  return fc.oneof(
    withOptions(
      { law: fc.constant('weibull'), shape: ranged(0.1, 20) },
      {
        theta: fc.oneof(ranged(1, 100), ranged(1, 3), fc.constant('inf')),
        scales,
        logPower: fc.constantFrom(0, 0, 1, 5),
      },
    ),
    withOptions({ law: fc.constant('gamma'), shape: ranged(0.1, 20) }, { scales }),
    withOptions({ law: fc.constant('gaussian'), covariance: spread }, { mean }),
    withOptions({ law: fc.constant('student'), alpha, dispersion: spread }, { mean }),
    withOptions({ law: fc.constant('pareto'), alpha }, { loadings: vector(n, someOf(n)) }),
    withOptions(
      { law: fc.constant('radial'), alpha, angle },
      { scale: ranged(0.1, 10), threshold: sparse, exceedance: ranged(0.01, 1), logPower: fc.constantFrom(0, 0.5) },
    ),
  );
}

export const randomSetups = (least, most) =>
  vector(2, fc.noBias(fc.integer({ min: least, max: most }))).chain(([m, n]) => {
    const row = withOptions({ coefficients: vector(m, fc.oneof(sparse, signed)), limit: ranged(0.01, 10) });
    const problem = withOptions(
      { profit: someOf(m), exposures: fc.array(vector(m, vector(n, sparse)), { minLength: 1, maxLength: 3 }) },
      { upper: vector(m, fc.option(ranged(0.01, 10), { freq: 2 })), rows: fc.array(row, { maxLength: 2 }) },
    );
    const sampling = withOptions(
      { replications: fc.constant(2) },
      { seed: fc.nat(), count: fc.constantFrom(1, 30, 1e110, 'inverse-delta', 'calafiore-campi', 'campi-garatti') },
    );
    const delta = fc.oneof(ranged(1e-100, 0.5), ranged(1e-9, 0.5));
    return withOptions(
      { version: fc.constant(1), problem, risk: risks(n), delta, sampling },
      { margin: fc.constantFrom(0, 0.1, 0.999), probe: vector(m, sparse) },
    );
  });

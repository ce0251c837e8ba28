"""Writes extremes.json: answers for three or more factors near the ends of the ranges, none of them sampled.

    python3 extremes.py > extremes.json        (needs NumPy and SciPy)

Sums of independent factors are convolved on a logarithmic grid; the other kinds have one or two integrals.
"""

import json
from typing import Callable

import numpy as np
from scipy import integrate, interpolate, optimize, special, stats

Curve = Callable[[np.ndarray], np.ndarray]
GRID = np.arange(-260, 90, 0.04)


def gauss(edges: np.ndarray, order: int = 8) -> tuple[np.ndarray, np.ndarray]:
    nodes, weights = np.polynomial.legendre.leggauss(order)
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (1 + nodes)).ravel(), (halves * weights).ravel()


def convolve(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Tails on GRID. With h = t/2: S(t) = S₁(h)S₂(h) + Σ both ways [S₁(t)F₂(h) + ∫₀ʰ (S₁(t − z) − S₁(t)) dF₂(z)]."""
    logs = [interpolate.CubicSpline(GRID, np.log(np.maximum(tail, 1e-300))) for tail in (first, second)]
    tail_of = lambda log, at: np.where(at < GRID[0], 1, np.exp(np.minimum(log(np.maximum(at, GRID[0])), 0)))
    below, weights = gauss(np.concatenate([np.arange(-30, -6, 1.0), np.linspace(-6, -np.log(2), 30)]))
    half = GRID - np.log(2)
    total = tail_of(logs[0], half) * tail_of(logs[1], half)
    for large, small in (logs, logs[::-1]):
        at = GRID[:, None] + below
        density = np.where(at < GRID[0], 0, -tail_of(small, at) * small(np.maximum(at, GRID[0]), 1))
        whole = tail_of(large, GRID)
        gain = tail_of(large, GRID[:, None] + np.log1p(-np.exp(below))) - whole[:, None]
        total += whole * (1 - tail_of(small, half)) + (gain * density) @ weights
    return np.where(total < 1e-200, 0, total)


def sum_of(tail: Curve, row: list[float]) -> Curve:
    total = tail(np.exp(GRID) / row[0])
    for size in row[1:]:
        total = convolve(total, tail(np.exp(GRID) / size))
    log = interpolate.CubicSpline(GRID, np.log(np.maximum(total, 1e-300)))
    return lambda t: np.exp(log(np.log(t)))


def measures(tail: Curve, delta: float, with_mean: bool, top: float = 89) -> dict[str, float]:
    """The profits of exact and CVaR with one decision."""
    level = optimize.brentq(lambda s: tail(np.exp(s)) / delta - 1, -60, top, xtol=1e-12)
    if not with_mean:
        return {"exact.value": np.exp(-level)}
    at, weights = gauss(level + (top - level) * np.linspace(0, 1, 120) ** 3)
    excess = weights @ (np.exp(at) * tail(np.exp(at)))
    return {"exact.value": np.exp(-level), "cvar.value": 1 / (np.exp(level) + excess / delta)}


def case(name: str, risk: dict, rows: list[list[float]], delta: float, expect: dict[str, float]) -> dict:
    problem = {"profit": [1], "exposures": [[row] for row in rows]}
    return {"name": name, "setup": {"version": 1, "problem": problem, "risk": risk, "delta": delta}, "expect": expect}


def independent(risk: dict, n: int, ratio: float, delta: float) -> dict:
    size = risk.get("shape") or risk["alpha"]
    tails: dict[str, Curve] = {
        "weibull": lambda z: np.exp(-(z**size)),
        "gamma": lambda z: special.gammaincc(size, z),
        "pareto": lambda z: (1 + z) ** -size,
    }
    row = [float(f"{ratio**j:.3g}") for j in range(n)]
    expect = measures(sum_of(tails[risk["law"]], row), delta, risk["law"] != "pareto" or size > 1)
    if risk["law"] == "pareto":
        expect["scale"] = 1 / measures(sum_of(tails["pareto"], [1] * n), delta, False)["exact.value"]
    return case(f"{n} {risk['law']} factors of index {size} at {delta}", risk, [row], delta, expect)


def log_power(shape: float, power: float, row: list[float], delta: float) -> dict:
    """Three factors with θ = 1: a Gamma(3) tail, integrated over the triangle of directions."""
    u, weights = gauss(np.linspace(0, 1, 41))
    first, second = u[:, None] + 0 * u, (1 - u[:, None]) * u
    loss = sum(size * share ** (1 / shape) for size, share in zip(row, (first, second, 1 - first - second)))
    mass = 2 * (weights * (1 - u))[:, None] * weights
    q = lambda r: r**shape * (1 + np.log1p(r)) ** power
    tail = np.vectorize(lambda t: (mass * special.gammaincc(3, q(t / loss))).sum())
    risk = {"law": "weibull", "shape": shape, "logPower": power}
    return case(f"a log power of {power} at {delta}", risk, [row], delta, measures(tail, delta, True))


def equicorrelated(n: int, correlation: float, delta: float, alpha: float | None = None) -> dict:
    """The largest of n factors. Given the common part, and for Student's law the scale, they are independent."""
    common, weights = gauss(np.linspace(-12, 12, 1201))

    def normal_tail(t: float) -> float:
        own = (t - np.sqrt(correlation) * common) / np.sqrt(1 - correlation)
        return weights * stats.norm.pdf(common) @ -np.expm1(n * special.log_ndtr(own))

    def student_tail(t: float) -> float:
        term = lambda s: normal_tail(t * np.exp(s)) * stats.chi.pdf(np.exp(s), alpha, scale=alpha**-0.5) * np.exp(s)
        top = min(4, 3 - np.log(t))
        return integrate.quad(term, top - 60, top, epsabs=0, epsrel=1e-8, points=[top - 10, top - 4], limit=200)[0]

    spread = [[1 if i == j else correlation for j in range(n)] for i in range(n)]
    risk = {"law": "student", "alpha": alpha, "dispersion": spread} if alpha else {"law": "gaussian", "covariance": spread}
    expect = measures(np.vectorize(student_tail if alpha else normal_tail), delta, not alpha, 89 if alpha else 3)
    name = f"the worst of {n} {risk['law']} factors, correlated by {correlation}, at {delta}"
    return case(name, risk, np.eye(n, dtype=int).tolist(), delta, expect)


def below_threshold(n: int, delta: float) -> dict:
    """Nearly all totals equal the threshold, and the largest uniform share has P(D > x) = Σ ±C(n, k)(1 − kx)₊ⁿ⁻¹."""
    terms = lambda x: [(-1) ** (k + 1) * special.comb(n, k) * np.maximum(1 - k * x, 0) ** (n - 1) for k in range(1, n + 1)]
    tail = lambda t: np.where(t < 2 / n, 1, sum(terms(t / 2)))
    risk = {"law": "radial", "alpha": 3, "angle": {"dirichlet": [1] * n}, "threshold": 2, "exceedance": 1e-30}
    expect = measures(tail, delta, True, np.log(2))
    return case(f"{n} shares of a threshold at {delta}", risk, np.eye(n, dtype=int).tolist(), delta, expect)


def steep_limit(alpha: int, weights: list[float], profit: list[float]) -> dict:
    """E(y·D)^α = α! Γ(A)/Γ(A + α) × the coefficient of z^α in Π(1 − yⱼz)^(−aⱼ). X alone stops calibrated."""
    a, c = np.array(weights), np.array(profit)

    def gauge(y: np.ndarray) -> float:
        series = [1.0]
        for k in range(1, alpha + 1):
            series.append(sum(a @ y**i * series[k - i] for i in range(1, k + 1)) / k)
        return (series[alpha] * alpha * special.beta(a.sum(), alpha)) ** (1 / alpha)

    search = optimize.minimize(
        lambda y: np.log(gauge(y) / (c @ y)), np.ones(len(a)), bounds=[(0, 9)] * len(a), jac="3-point", tol=1e-15
    )
    y = search.x / gauge(search.x)
    fence = [1] + [0] * (len(a) - 1)
    problem = {"profit": profit, "exposures": [np.eye(len(a), dtype=int).tolist()], "rows": [{"coefficients": fence, "limit": 1e-3}]}
    risk = {"law": "radial", "alpha": alpha, "angle": {"dirichlet": weights}}
    return {
        "name": f"the limit of {len(a)} uneven shares with α = {alpha}",
        "setup": {"version": 1, "problem": problem, "risk": risk, "delta": 0.01},
        "expect": {"limit.limitValue": c @ y, "calibrated.value": 1e-3 * c @ y / y[0]},
    }


CASES = [
    independent({"law": "weibull", "shape": 0.1}, 14, 0.9, 0.14),
    independent({"law": "weibull", "shape": 0.3}, 20, 0.97, 1e-15),
    independent({"law": "weibull", "shape": 0.9}, 20, 0.97, 1e-15),
    independent({"law": "gamma", "shape": 0.1}, 20, 0.5, 0.45),
    independent({"law": "gamma", "shape": 0.2}, 20, 0.95, 1e-15),
    independent({"law": "pareto", "alpha": 0.5}, 20, 0.9, 0.5),
    independent({"law": "pareto", "alpha": 8}, 10, 0.6, 0.5),
    independent({"law": "pareto", "alpha": 35}, 20, 0.98, 1e-15),
    log_power(0.13, 1, [0.3, 1.1, 0.05], 0.5),
    log_power(0.2, 5, [1, 0.8, 0.7], 1e-15),
    equicorrelated(8, 0.999, 0.5),
    equicorrelated(8, 0.99, 0.5, alpha=2),
    equicorrelated(20, 0.5, 1e-15),
    equicorrelated(6, 0.1, 1e-15, alpha=0.5),
    below_threshold(14, 1e-15),
    below_threshold(20, 0.01),
    steep_limit(50, [0.1, 0.5, 20, 0.2, 4, 1.5, 0.1, 18, 0.3, 2, 0.15, 15], [1, 1.4, 1.2, 1.9, 1.1, 1.6, 1.3, 1, 1.8, 1.5, 1.2, 1.7]),
    steep_limit(8, [0.5, 2, 1], [1, 1.5, 1.2]),
]
print("[\n" + ",\n".join(json.dumps(entry, ensure_ascii=False, separators=(",", ":")) for entry in CASES) + "\n]")

"""Writes disputed.json: true risks, by 30-digit quadrature, of the kinds of setup on which oracle.py loses digits.

    python3 disputed.py > disputed.json        (needs mpmath)

Those kinds are gamma factors of small shape, whose pole its rule cuts off, and Student factors under several
constraints. The method is neither the oracle's rule nor the product's rays: it conditions on the first factor.
"""

import json
from typing import Callable

import mpmath as mp

mp.mp.dps = 30
Beyond = Callable[[mp.mpf], mp.mpf]


def student_tail(z: mp.mpf, freedom: mp.mpf) -> mp.mpf:
    half = mp.betainc(freedom / 2, 0.5, 0, freedom / (freedom + z * z), regularized=True) / 2
    return half if z > 0 else 1 - half


def risk(law: dict, rows: list[list[float]]) -> mp.mpf:
    """P(max row·L > 1) = P(L₁ > cap) + E[P(L₂ > room(L₁) | L₁); L₁ ≤ cap]."""
    rows = [[mp.mpf(entry) for entry in row] for row in rows]
    sloped = [row for row in rows if row[1] > 0]
    cap = min([1 / a for a, b in rows if b == 0 and a > 0], default=mp.inf)
    room: Beyond = lambda z: min((1 - a * z) / b for a, b in sloped)
    kinks = [(b - d) / (b * c - a * d) for a, b in sloped for c, d in sloped if b * c != a * d] + [1 / a for a, _ in rows if a > 0]

    if law["law"] == "gamma":
        shape, (first, second) = mp.mpf(law["shape"]), law.get("scales", [1, 1])
        tail: Beyond = lambda z: mp.gammainc(shape, max(z, 0), mp.inf, regularized=True)
        end = min(1 / a for a, _ in rows if a > 0)
        # u = z^shape removes the pole.
        cuts = sorted({*(end * mp.mpf(i) / 40 for i in range(41)), *(z for z in kinks if 0 < z < end)})
        inner: Beyond = lambda u: mp.exp(-(u ** (1 / shape))) * tail(room(first * u ** (1 / shape)) / second)
        size = max(inner((z / first) ** shape) for z in cuts)
        return tail(end / first) + size * mp.quad(lambda u: inner(u) / size, [(z / first) ** shape for z in cuts]) / mp.gamma(shape + 1)

    freedom, (m1, m2), ((s11, s12), (_, s22)) = mp.mpf(law["alpha"]), law.get("mean", [0, 0]), law["dispersion"]
    unit = mp.sqrt(s11)

    def inner(w: mp.mpf) -> mp.mpf:
        """In w = asinh of the standardised first factor."""
        z = mp.sinh(w)
        density = (1 + z * z / freedom) ** (-(freedom + 1) / 2) / mp.sqrt(freedom) / mp.beta(freedom / 2, 0.5)
        spread = mp.sqrt((freedom + z * z) / (freedom + 1) * (s22 - mp.mpf(s12) ** 2 / s11))
        return mp.cosh(w) * density * student_tail((room(m1 + unit * z) - m2 - s12 * z / unit) / spread, freedom + 1)

    reach = mp.asinh(1 / min(max(row) for row in rows)) + 45 / freedom + 5
    top = min(reach, mp.asinh((cap - m1) / unit))
    cuts = sorted({*mp.linspace(-reach, top, int(reach) + 20), *(w for w in (mp.asinh((z - m1) / unit) for z in kinks) if -reach < w < top)})
    size = max(inner(w) for w in cuts)
    return student_tail((cap - m1) / unit, freedom) + size * mp.quad(lambda w: inner(w) / size, cuts, method="gauss-legendre", maxdegree=4)


CASES = [
    ({"law": "gamma", "shape": 0.1}, [[0.1, 1.07]], 0.247),
    ({"law": "gamma", "shape": 0.1, "scales": [2.31, 10]}, [[0.692, 10], [1.43, 0.1]], 0.0278),
    ({"law": "gamma", "shape": 0.1, "scales": [0.449, 6.76]}, [[0.242, 0], [0.1, 4.9]], 0.00117),
    ({"law": "gamma", "shape": 0.227}, [[98.2, 1.6432], [39.08, 41.52]], 0.02),
    ({"law": "student", "alpha": 6.07, "dispersion": [[0.79, -0.75], [-0.75, 0.94]]}, [[0, 0.175], [0.705, 0]], 6.1e-15),
    ({"law": "student", "alpha": 0.5, "dispersion": [[0.23, -0.15], [-0.15, 0.18]], "mean": [1, 0]}, [[0.516, 1.134], [0.801, 0.094], [0.713, 1.805]], 7.1e-18),
    ({"law": "student", "alpha": 1.67, "dispersion": [[0.55, 0.4], [0.4, 0.45]], "mean": [0.6, -0.3]}, [[0.215, 4.76], [5.94, 0], [2.44, 0]], 7.6e-39),
    ({"law": "student", "alpha": 0.5, "dispersion": [[0.58, -0.45], [-0.45, 0.55]]}, [[0.173, 0.1], [0, 10], [0.431, 0]], 3e-168),
    ({"law": "student", "alpha": 4.82, "dispersion": [[0.79, 0.8], [0.8, 1.09]], "mean": [0.1, 0.5]}, [[0.679, 5.86], [0.1, 0]], 3e-16),
    ({"law": "student", "alpha": 34.9, "dispersion": [[0.87, -0.33], [-0.33, 0.5]], "mean": [-0.7, -0.2]}, [[9.38, 1.31], [4.88, 0.181], [0.1, 1.16]], 0.4),
]

print(json.dumps([{"risk": law, "rows": rows, "x": x, "violation": float(risk(law, [[x * entry for entry in row] for row in rows]))} for law, rows, x in CASES]))

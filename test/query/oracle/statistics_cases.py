"""Writes ../fixtures/statistics.json: python3 test/query/oracle/statistics_cases.py"""

import json
import math
import random
from fractions import Fraction
from pathlib import Path

import numpy as np

random.seed(15)
QS = [0, 0.1, 0.25, 1 / 3, 0.75, 0.9, 0.999, 1]


def correlation(xs, ys):
    """In exact fractions, since NumPy's own loses digits far from zero and overflows."""
    dx, dy = ([Fraction(v) - sum(map(Fraction, side)) / len(side) for v in side] for side in (xs, ys))
    xy, xx, yy = (sum(a * b for a, b in zip(*sides)) for sides in ((dx, dy), (dx, dx), (dy, dy)))
    return math.sqrt(xy * xy / (xx * yy)) * (1 if xy > 0 else -1)


def case(length, offset, scale):
    noise = [(random.gauss(0, 1), random.gauss(0, 1)) for _ in range(length)]
    xs = [offset + scale * a for a, _ in noise]
    ys = [scale * (b - a) - offset for a, b in noise]
    return {"x": xs, "y": ys, "corr": correlation(xs, ys), "quantiles": np.quantile(xs, QS).tolist()}


SHAPES = [(2, 0, 1), (3, 0, 1), (10, 0, 1), (41, 1e9, 1), (41, 1e15, 4), (20, 0, 1e200), (20, 0, 1e-200)]
fixture = {"qs": QS, "cases": [case(*shape) for shape in SHAPES]}
(Path(__file__).parent.parent / "fixtures/statistics.json").write_text(json.dumps(fixture) + "\n")

"""Writes the fixtures of ../functions.test.ts: python3 -B packages/core/test/oracle/functions.py"""

import json
import pathlib
from itertools import product

import numpy as np
from calls import LAYOUTS, NUMERIC, Fixture

random = np.random.default_rng(16)
INTEGERS = [code for code in NUMERIC if code[0] != "f"]
FLOATS = [np.nan, np.inf, -np.inf, 0.0, 0.5, -0.5, 1.5, 2.5, -2.5, 0.125, 2.675, -1234.5678, 60000.0]


def values(code):
    if code[0] == "f":
        return np.array(FLOATS, code)
    if code == "?":
        return np.array([False, True])
    info = np.iinfo(code)
    return np.array([n for n in (0, 1, 5, 7, 8, 15, 25, 63, 64, 99, -1, -35, info.min, info.max) if n >= info.min], code)


def written(function):
    """The call's first operand afterwards, which stays as it was for the next call."""

    def call(target, *args, **options):
        target = target.copy()
        function(target, *args, **options)
        return target

    return call


def exact():
    f = Fixture("functions")
    rows = {code: f.add(code, values(code), LAYOUTS[at % 3]) for at, code in enumerate(NUMERIC)}
    columns = {code: f.add(f"{code} column", values(code)[:, None]) for code in NUMERIC}
    for code, row in rows.items():
        for name in "floor ceil sign abs invert bitwise_not isfinite isinf isnan".split():
            f.call("of one operand", name, row)
        small = f.add(f"{code} small", values(code)[:10])
        for decimals in (0, 1, 2, -1, -2) if code != "?" else (0,):
            f.call("round", "round", row if code[0] == "f" else small, decimals=decimals)
        for low, high in ((1, 7), (0.25, 2.25), (7, 1), (None, 5), (1, None), (-1000, 70000)):
            if code != "?" or None not in (low, high):
                f.call("clip", "clip", row, low, high)
        f.call("clip", "clip", row, columns["u1"], 99)
        for other in (row, columns["f4"], 2.5, 25):
            f.call("isclose", "isclose", row, other, rtol=0.1, atol=0.5)
        f.call("isclose", "isclose", columns[code], row, equal_nan=True)
        f.call("isclose", "allclose", row, row, using=lambda *args: np.bool_(np.allclose(*args)))
        for name in ("maximum", "minimum"):
            f.call("extremes", name, columns[code], row)
    for name in "bitwise_and bitwise_or bitwise_xor left_shift right_shift".split():
        for left, right in [*zip(INTEGERS, INTEGERS), ("?", "u1"), ("i1", "u1"), ("u4", "i2"), ("i8", "u8"), ("f4", "i4")]:
            f.call("bits", name, columns[left], rows[right])
        for code, plain in product(("u1", "i4", "u8"), (3, 300)):
            f.call("bits", name, rows[code], plain)
    days = f.add("days", np.array(["2024-03-01", "NaT"], "M8[D]"))
    for name in ("isfinite", "isinf"):
        f.call("of one operand", name, days)

    def assign(target, source, where):
        target[where] = source

    def add_to(target, source, where=True):
        np.add(target, source, out=target, where=where)

    def divide_by(target, source, where):
        np.floor_divide(target, source, out=target, where=where)

    grid = np.arange(12).reshape(3, 4)
    whole, by_row, by_column = (f.add(f"mask {at}", each) for at, each in enumerate((grid % 3 != 0, grid[:, 0] != 4, grid[0] != 0)))
    for code, layout in zip(("u1", "i4", "i8", "f2", "f4", "f8"), LAYOUTS * 2):
        target = f.add(f"{code} grid", grid.astype(code), layout)
        for other in ("?", "u1", "i8", "f8"):
            row = f.add(f"{other} four", np.arange(4).astype(other))
            f.call("out", "addTo", target, row, using=written(add_to))
            f.call("out", "addTo", target, row, whole, using=written(add_to))
            f.call("out", "divideBy", target, row, by_column, using=written(divide_by))
            for where, casting in product((whole, by_column, by_row), ("same_kind", "unsafe")):
                copy = written(lambda to, source, where, casting: np.copyto(to, source, where=where, casting=casting))
                f.call("copyto", "copyInto", target, row, where, casting, using=copy)
            f.call("assign", "assign", target, row, by_row, using=written(assign))
        for source, where in product((9, [9], [8, 7, 6, 5, 4, 3, 2, 1], [[1], [2]], [1, 2, 3]), (whole, by_row, by_column)):
            if not (source == [[1], [2]] and where == whole):
                f.call("assign", "assign", target, source, where, using=written(assign))
    f.write()


def approximate():
    """Libraries round these differently, so the fixture has the values and not a digest."""
    spread = np.concatenate([FLOATS, [-0.0, 1, 1e-30, 709.0, 1e15], random.normal(0, 3, 20)])
    cases = []
    for name, code in product("exp log log2 log10 sin cos tan arctan2".split(), NUMERIC):
        a = spread.astype(code) if code[0] == "f" else values(code)[:4]
        args = [a, a[::-1].copy()] if name == "arctan2" else [a]
        result = getattr(np, name)(*args)
        cases.append([name, code, [each.tobytes().hex() for each in args], result.dtype.str, result.tobytes().hex()])
    path = pathlib.Path(__file__).parent.parent / "fixtures" / "approximate.json"
    path.write_text("[\n" + ",\n".join(json.dumps(case) for case in cases) + "\n]\n")


exact()
approximate()

"""Writes the fixtures of ../numpy-calls.test.ts: python3 -B packages/core/test/oracle/arrays.py"""

from itertools import product

import numpy as np
from calls import LAYOUTS, NUMERIC, Fixture

random = np.random.default_rng(3)
COMPARISONS = "equal not_equal less less_equal greater greater_equal".split()
ARITHMETIC = "add subtract multiply divide".split()
RECORDS = np.array(
    [(2, "b", 0.5), (1, "b", np.nan), (2, "a", 7), (1, "b", -1), (2, "b", 0.5), (-3, "é", 0)],
    [("n", "i2"), ("s", "U2"), ("x", "f4")],
)
OTHERS = {
    "text": np.array(["b", "", "ab", "\U0001f600", "\uffee", "ab"]),
    "bytes": np.array([b"b", b"", b"ab", b"a", b"abc", b"ab"]),
    "days": np.array(["2024-03-01", "NaT", "1969-12-31", "2024-03-01", "NaT", "2000-01-01"], "M8[D]"),
    "records": RECORDS,
}


def edges(code):
    dtype = np.dtype(code)
    if dtype.kind == "b":
        return np.array([False, True])
    whole = [sign * 2**bits + near for bits in (0, 7, 8, 11, 15, 16, 24, 31, 32, 53, 63, 64) for sign in (1, -1) for near in (-1, 0, 1)]
    if dtype.kind in "iu":
        # The last lies just past a tie of float32, which rounding twice gets wrong.
        whole += [65519, 65520, 2**60 + 2**36 + 1]
        return np.array([n for n in whole if np.iinfo(dtype).min <= n <= np.iinfo(dtype).max], dtype)
    info = np.finfo(dtype)
    fractions = [-0.0, 0.1, -0.9, 2.5, 127.9, -128.9, 255.9, 65519.9, 65520, 2**-25, 2**-25 * 1.01, 1 + 2**-11 + 2**-40]
    return np.array([np.nan, np.inf, -np.inf, info.max, info.smallest_subnormal, *fractions, *map(float, whole)]).astype(dtype)


def sample(code, shape):
    """Small values with repeats, among the type's extremes."""
    dtype = np.dtype(code)
    values = random.integers(0 if dtype.kind in "bu" else -4, 2 if dtype.kind == "b" else 5, shape).astype(dtype)
    if dtype.kind == "f":
        values *= dtype.type(0.3)
    if dtype.kind in "iu":
        values.flat[1], values.flat[-1] = np.iinfo(dtype).max, np.iinfo(dtype).min
    return values


def casts():
    f = Fixture("casts")
    for source, target in product(NUMERIC, NUMERIC):
        values = edges(source)
        if source[0] == "f" and target[0] in "iu":
            info = np.iinfo(target)
            fits = np.array([bool(np.isfinite(x)) and info.min <= int(x) <= info.max for x in values])
            nearest = sorted((x for x in values[~fits] if np.isfinite(x)), key=abs)
            beyond = [x for x in nearest if x > 0][:1] + [x for x in nearest if x < 0][:1]
            for x in [np.nan, np.inf, *beyond]:
                name = f.add(f"{source} {x}", np.array([1, x], source))
                f.call("a float that no integer holds is refused", ".astype", name, target, refused=True)
            values = values[fits]
        label = f"{source} edges" + (f" for {target}" if len(values) < len(edges(source)) else "")
        for layout, order in product(LAYOUTS, "<>"):
            f.call("every numeric pair, in both byte orders", ".astype", f.add(label, values, layout), order + target)
        one = f.add(f"{source} one", np.ones(1, source))
        for casting in ("no", "equiv", "safe", "same_kind"):
            f.call("the casting rules", ".astype", one, target, casting=casting)
    for source, target, layout in product(["i2", "f4", "f8", "i8"], ["i1", ">i4", "i8", "f2", "f8"], LAYOUTS):
        f.call("large arrays", ".astype", f.add_large(source, (7001, 3), layout), target)
    f.write()


def views():
    f = Fixture("views")
    slices = "1|-1|1:|::-1|:, ::2|1:, ::-2, 1|..., 0|..., newaxis|:, newaxis, 1:3|5:|-9:9|:, 2:0:-1|:, :, -1:-9:-3|0, ..., ::3|:, 1:1|2|:, -4|::0|0, 0, 0, 0|..., ..."
    shapes = [[24], [-1], [6, 4], [2, 12], [4, -1], [2, 3, 2, 2], [1, 2, 1, 12], [3, 2, 4], [5, -1], [25], [-1, -1]]
    for layout in (*LAYOUTS, "fortran"):
        a = f.add("i4", np.arange(24, dtype="i4").reshape(2, 3, 4), layout)
        for text in slices.split("|"):
            f.call("slices", ".slice", a, text, layout=True, using=lambda x, s: eval(f"x[{s}]", {"x": x, "newaxis": None}))
        for shape in shapes:
            f.call("reshape gives a view where it can", ".reshape", a, shape, layout=True)
        f.call("ravel and T", ".ravel", a, layout=True)
        f.call("ravel and T", ".T", a, layout=True, using=lambda x: x.T)
        f.call("ravel and T", ".copy", a, layout=True)
        for dtype in ("u4", ">f4", "i8", "u1", "i2", "i4,i4", "S3", "S16", "2i2"):
            f.call("the same bytes as another dtype", ".view", a, dtype, layout=True)
    f.write()


def elementwise():
    f = Fixture("elementwise")
    columns = {code: f.add(f"{code} column", sample(code, (4, 1)), LAYOUTS[at % 3]) for at, code in enumerate(NUMERIC)}
    rows = {code: f.add(f"{code} row", sample(code, 5), LAYOUTS[at // 2 % 3]) for at, code in enumerate(NUMERIC)}
    mask = f.add("mask", sample("?", (4, 5)))
    for left, right in product(NUMERIC, NUMERIC):
        for name in ARITHMETIC:
            f.call("arithmetic promotes and broadcasts", name, columns[left], rows[right])
        for name in ("equal", "less", "greater_equal"):
            f.call("comparisons across types", name, columns[left], rows[right])
        f.call("where", "where", mask, columns[left], rows[right])
        f.call("isin", "isin", columns[left], rows[right])
    for code in NUMERIC:
        for scalar in (True, 3, -1, 300, 2**40, 0.3):
            for name in ("add", "multiply", "divide", "equal", "less"):
                f.call("a plain scalar takes the array's type", name, rows[code], scalar)
            f.call("a plain scalar takes the array's type", "subtract", scalar, rows[code])
        f.call("where", "where", mask, rows[code], 0.5)
        f.call("where", "where", mask, 7, rows[code])
        for name in ("logical_and", "logical_or", "logical_xor"):
            f.call("logic", name, columns[code], rows["f4"])
        special = f.add(f"{code} edges", edges(code))
        f.call("logic", "logical_not", special)
        f.call("sqrt", "sqrt", special)
        for name in ARITHMETIC + COMPARISONS:
            f.call("edge values", name, special, f.add(f"{code} edge column", edges(code)[:, None]))
    for (label, values), layout in product(OTHERS.items(), LAYOUTS):
        a, b = f.add(label, values, layout), f.add(f"{label} column", values[:4, None])
        for name, using in zip(COMPARISONS, [lambda x, y: x == y, lambda x, y: x != y, *[None] * 4]):
            f.call("comparisons of text, dates and records", name, a, b, using=using)
        if label != "records":
            f.call("isin", "isin", a, b)
    f.call("comparisons of text, dates and records", "less", "@text plain", "b")
    f.call("comparisons of text, dates and records", "equal", "@days plain", f.add("seconds", OTHERS["days"].astype("M8[s]")))
    f.call("arithmetic promotes and broadcasts", "add", rows["i4"], "@i4 edges plain")
    for code, layout in product(["i2", "i8", "f4", "f8"], LAYOUTS):
        a, b = f.add_large(code, (7001, 3), layout), f.add_large("f4", (7001, 1), "plain")
        for name, other in product(["add", "multiply", "divide", "greater"], [a, b, 3]):
            f.call("large arrays", name, a, other)
        f.call("large arrays", "where", f.add_large("i1", (7001, 3), "plain"), a, b)
        f.call("large arrays", "nonzero", a)
        f.call("large arrays", "isin", a, rows["i4"])
        f.call("large arrays", ".compress", a, f.add_large("i1", (7001,), "plain"), axis=0)
    f.write()


def selections():
    f = Fixture("selections")
    inputs = {code: sample(code, (2, 3, 4)) for code in ("?", "u1", "i4", "i8", "f2", "f8")}
    inputs |= {label: values.reshape(2, 3) for label, values in OTHERS.items()}
    for (label, values), layout in product(inputs.items(), LAYOUTS):
        a = f.add(label, values, layout)
        if label in NUMERIC:
            f.call("nonzero", "nonzero", a)
        for axis in ({}, {"axis": 0}, {"axis": -1}, {"axis": 3}):
            for indices in ([1, 0, -1], [[0], [1]], [24]):
                f.call("take", ".take", a, indices, **axis)
            length = values.shape[axis["axis"] % values.ndim] if axis else values.size
            f.call("compress", ".compress", a, [at % 3 != 1 for at in range(length)], **axis)
        f.call("a mask that is too short is refused", ".compress", a, [True], refused=True)
    f.write()


def reduced(name):
    """NumPy's result where it rounds least: in native byte order, and with float16 added as float32."""

    def reduce(a, **axis):
        native = a if a.dtype.isnative else a.astype(a.dtype.newbyteorder())
        if name == "sum" and native.dtype == "f2":
            return native.sum(dtype="f4", **axis).astype("f2")
        return getattr(native, name)(**axis)

    return reduce


def reductions():
    f = Fixture("reductions")
    for code, layout, name in product(NUMERIC, LAYOUTS, ["sum", "mean", "min", "max"]):
        if name == "sum":
            a = f.add(code, sample(code, (2, 3, 11)), layout)
        for axis in ({}, {"axis": 0}, {"axis": 1}, {"axis": -1}):
            f.call(f"{name} by axis", f".{name}", a, using=reduced(name), **axis)
    for name in ("sum", "mean", "min", "max"):
        for values in (np.zeros((0, 3)), np.array([[1, np.nan], [2, 3]])):
            for axis in ({}, {"axis": 0}, {"axis": 1}, {"axis": 2}):
                f.call("empty arrays, NaN and a wrong axis", f".{name}", f.add(f"f8 {values.shape}", values), **axis)
        for code, layout, shape in product(["i4", "f4", "f8"], (*LAYOUTS, "fortran"), [(20011,), (7001, 3), (2, 10007)]):
            for axis in [{}] + [{"axis": 0}, {"axis": 1}] * (len(shape) - 1):
                f.call(f"large {layout} arrays, bit for bit", f".{name}", f.add_large(code, shape, layout), using=reduced(name), **axis)
    f.write()


def routines():
    f = Fixture("routines")
    stable = lambda function: lambda a, **options: function(a, kind="stable", **options)
    inputs = {code: random.permutation(np.tile(edges(code), 4))[:72].reshape(2, -1) for code in NUMERIC}
    inputs |= {label: values.reshape(2, 3) for label, values in OTHERS.items()} | {"empty": np.zeros((0, 3))}
    for (label, values), layout in product(inputs.items(), LAYOUTS):
        a, b = f.add(label, values, layout), f.add(f"{label} some", values.ravel()[::-2])
        for name, axis in product(["sort", "argsort"], [{}, {"axis": 0}, {"axis": None}, {"axis": 2}]):
            f.call("sorts are stable, with NaN and NaT last", name, a, using=stable(getattr(np, name)), **axis)
        f.call("unique", "unique", a, return_index=True, return_inverse=True, return_counts=True)
        f.call("unique", "unique", a, return_index=True)
        f.call("intersect1d", "intersect1d", a, b, return_indices=True)
    for name, order in product(["sort", "argsort"], ["x", "s", ["s", "x"], ["x", "n"], "y", ["x", "x"]]):
        f.call("sorting by fields", name, f.add("record list", RECORDS), using=stable(getattr(np, name)), order=order)
    f.call("sorting by fields", "sort", "@f8 plain", order="x")
    for code, layout in product(["i1", "i4", "i8", "f4", "f8"], LAYOUTS):
        a = f.add_large(code, (20011,), layout)
        for name in ("sort", "argsort"):
            f.call("large arrays", name, a, using=stable(getattr(np, name)))
        f.call("large arrays", "unique", a, return_counts=True)
        f.call("large arrays", "intersect1d", a, f.add_large("i2", (50,), "plain"))
    shapes = [(), (3,), (2,), (2, 3), (3, 2), (2, 3, 2), (0, 3)]
    for (left, right), (first, second) in product([("i2", "f4"), ("u1", "i8"), ("?", "?")], product(shapes, shapes)):
        a, b = (
            f.add(f"{code} {shape}", (np.arange(np.prod(shape, dtype=int)) * 37 % 5 * 50).reshape(shape).astype(code), LAYOUTS[len(shape) % 3] if shape else "plain")
            for code, shape in ((left, first), (right, second))
        )
        if first or second:
            f.call("dot", "dot", a, b)
        if left == "i2":
            for name in ("concatenate", "stack", "vstack", "hstack", "dstack", "column_stack"):
                f.call("joining", name, [a, b])
            for name, axis in product(["concatenate", "stack"], [1, -1]):
                f.call("joining", name, [a, b], axis=axis)
            f.call("joining", "concatenate", [a, b], axis=None)
    for label in OTHERS:
        f.call("joining", "concatenate", [f"@{label} strided", f"@{label} swapped"])
    for code in ("i1", "i4", "u4", "i8", "u8"):
        f.call("dot", "dot", *[f.add(f"{code} extremes", sample(code, 6))] * 2)
    for name, cuts, axis in product(["split", "array_split"], [1, 2, 4, 0, [1], [1, 1, 9], [-2, 1], []], [0, 1]):
        f.call("splitting", name, "@text strided", cuts, axis=axis)
    for code, order, axis in product(["i2", "f4", "f8"], [{}, {"ord": 1}, {"ord": "fro"}], [{}, {"axis": 0}, {"axis": -1}]):
        for shape in ((4,), (3, 4)):
            a = f.add(f"{code} whole {shape}", (np.arange(np.prod(shape)) - 5).reshape(shape).astype(code))
            f.call("norm", "linalg.norm", a, using=np.linalg.norm, **order, **axis)
    f.write()


for write in (casts, views, elementwise, selections, reductions, routines):
    write()

"""Writes the fixtures of ../statistics.test.ts: python3 -B packages/core/test/oracle/array-statistics.py"""

from itertools import cycle, product

import numpy as np
from calls import LAYOUTS, NUMERIC, Fixture

random = np.random.default_rng(16)
PLAIN = "argmin argmax prod cumsum cumprod var std median".split()
SKIPPING = [f"nan{name}" for name in PLAIN + "sum mean min max".split()]
METHODS = """linear lower higher nearest midpoint inverted_cdf averaged_inverted_cdf closest_observation
    interpolated_inverted_cdf hazen weibull median_unbiased normal_unbiased""".split()
ALL_LAYOUTS = (*LAYOUTS, "fortran")


def sample(code, shape, gaps=0.0):
    """Values with repeats. `gaps` is the share of NaN among floats."""
    dtype = np.dtype(code)
    values = random.integers(0 if dtype.kind in "bu" else -40, 2 if dtype.kind == "b" else 50, shape)
    if dtype.kind == "f":
        values = np.where(random.random(shape) < gaps, np.nan, values * 0.07 + 0.01)
    return values.astype(dtype)


def rounded_once(name):
    """NumPy's result in native byte order, with float16 computed as float32 and q as floats."""

    def compute(a, *q, **options):
        a = np.asarray(a)
        a = a.astype(a.dtype.newbyteorder("="), copy=False)
        q = [float(each) if np.isscalar(each) else np.array(each, "f8") for each in q]
        if a.dtype != "f2":
            return getattr(np, name)(a, *q, **options)
        result = getattr(np, name)(a.astype("f4"), *q, **options)
        return result.astype("f2") if result.dtype == "f4" else result

    return compute


def histogram_with(f, group, a, option, row, shape, **options):
    """A call with an array as an option, which is spelled as a row to repeat."""
    using = lambda a, **_: np.histogram(a, **{option: np.broadcast_to(row, shape)}, **options)
    spelled = {"hex": row.tobytes().hex(), "dtype": row.dtype.str, "shape": shape}
    f.call(group, "histogram", a, using=using, **{option: spelled}, **options)


def reductions():
    f = Fixture("statistics")
    call = lambda group, name, *args, **options: f.call(group, name, *args, using=rounded_once(name), **options)
    axes = cycle([{}, {"axis": 0}, {"axis": 1}, {"axis": -1}, {}])
    layouts = cycle(LAYOUTS)
    for code in NUMERIC:
        for layout in ALL_LAYOUTS if code[0] == "f" else (next(layouts), next(layouts)):
            whole = f.add(code, sample(code, (2, 3, 4)), layout)
            gappy = f.add(f"{code} with NaN", sample(code, (2, 3, 4), 0.15), layout) if code[0] == "f" else whole
            for name in PLAIN + SKIPPING:
                call("every dtype and layout", name, gappy if name in SKIPPING else whole, **next(axes))
            for name, q in [("quantile", 0.3), ("percentile", [10, 62.5]), ("nanquantile", [0.9]), ("nanpercentile", 45)]:
                call("every dtype and layout", name, gappy if "nan" in name else whole, q, **next(axes))

    a = f.add("cube", sample("f8", (3, 2, 4)))
    odd = [np.zeros((0, 3)), np.array(2.5), np.array([[1, np.nan, np.inf], [np.nan] * 3, [2, 3, -1]])]
    odd = [f.add(f"odd {values.shape}", values) for values in odd]
    for name in PLAIN + SKIPPING:
        call("axes and keepdims", name, a, axis=3)
        call("axes and keepdims", name, a, axis=(2, 0))
        if "cum" not in name:
            call("axes and keepdims", name, a, keepdims=True)
            call("axes and keepdims", name, a, axis=1, keepdims=True)
        for values, axis in product(odd, [{}, {"axis": 0}, {"axis": 1}]):
            if not (axis and values == odd[1]):
                call("empty and 0-d arrays, NaN and infinity", name, values, **axis)
    for name, (code, dtype) in product(
        "prod cumsum nansum nanprod nancumsum".split(),
        [("i1", "i1"), ("i2", "f4"), ("f8", "i4"), ("f4", "f8"), ("f8", "f4"), ("u1", "?"), ("i4", "u2")],
    ):
        values = f.add(f"{code} as {dtype} for {name}", sample(code, (2, 5), 0.2 * ("nan" in name)))
        call("dtype and ddof", name, values, axis=1, dtype=dtype)
    for name in "var std nanvar nanstd nanmean".split():
        for code, dtype in [("i2", "f4"), ("i4", "f4"), ("f4", "f8"), ("f8", "f4")]:
            call("dtype and ddof", name, f.add(f"{code} for {name}", sample(code, (2, 5), 0.2 * ("nan" in name))), axis=1, dtype=dtype)
        for ddof in [1, 0.5, 5, 9] * (name != "nanmean"):
            call("dtype and ddof", name, f"@f4 for {name} plain", axis=1, ddof=ddof)

    for code in ("i8", "u8"):
        top = np.iinfo(code).max
        wide = f.add(f"{code} wide", np.array([top - 2, top, 3, top - 1, 2, top - 3] * 2, code))
        for name in "argmin argmax prod cumsum nanmin nanmax median".split():
            call("64-bit integers stay exact", name, wide)
        for method in ("lower", "linear"):
            call("64-bit integers stay exact", "quantile", wide, [0.1, 0.3, 0.7], method=method)
    for layout in LAYOUTS:
        days = f.add("days", np.array([["2024-03-01", "NaT", "1969-12-31"], ["2001-01-01", "NaT", "NaT"]], "M8[D]"), layout)
        for name, axis in product("argmin argmax nanmin nanmax".split(), [0, 1]):
            call("dates", name, days, axis=axis)

    shares = [0, 0.05, 0.125, 0.25, 1 / 3, 0.5, 0.625, 0.75, 0.99, 1]
    lines = [f.add(f"{code} {n}", sample(code, n)) for code, n in [("f8", 1), ("f8", 4), ("f4", 21), ("i2", 12)]]
    for method in METHODS:
        for values in lines:
            call("methods of quantiles", "quantile", values, shares, method=method)
        call("methods of quantiles", "percentile", lines[2], 37, method=method)
        call("methods of quantiles", "nanquantile", "@f8 with NaN plain", shares, axis=2, method=method)
    for name in "quantile percentile nanquantile".split():
        for q in (-0.1, 101, [], [[0.1, 0.2], [0.3, 0.4]]):
            call("the shape and range of q", name, a, q, axis=1)
        call("the shape and range of q", name, a, [0.2, 0.4], axis=(0, 2), keepdims=True)
        for values in odd:
            call("the shape and range of q", name, values, 0.75)
        call("the shape and range of q", name, odd[2], [0, 0.5], axis=0)

    large = [((70001,), "plain"), ((70001,), "swapped"), ((35003, 2), "fortran"), ((3, 33001), "plain"), ((301, 250), "plain")]
    for code, (shape, layout) in product(["i4", "f4", "f8"], large):
        values = f.add_large(code, shape, layout)
        for axis in [{"axis": 0}, {"axis": 1}] if len(shape) > 1 else [{}]:
            for name in "argmin argmax cumsum std median".split() + "nanmax nansum nanmean nanvar".split() * (code != "i4"):
                # NumPy adds items that it must cast in pieces, which changes the last bits.
                if (name, code) != ("std", "i4"):
                    call("large arrays, bit for bit", name, values, **axis)
            call("large arrays, bit for bit", "quantile", values, [0.9, 0.001, 0.37], **axis)
    for shape, axis in product([(3, 5001, 7), (900, 6, 7), (2, 3, 33001)], [0, 1, (0, 1)]):
        for name, code in [("prod", "i1"), ("cumsum", "f4"), ("nanmean", "f8"), ("var", "f4"), ("nanstd", "f8"), ("nanmin", "f4")]:
            call("large arrays, bit for bit", name, f.add_large(code, shape, "plain"), axis=axis)
    f.write()


def counting():
    f = Fixture("counting")
    for code, layout in zip(NUMERIC * 2, cycle(LAYOUTS + LAYOUTS[:2])):
        name = f"{code} {len(f.inputs)}"
        a = f.add(name, sample(code, (3, 6)), layout)
        for options in [{}, {"axis": 0}, {"n": 3}, {"prepend": 1}]:
            f.call("diff", "diff", a, **options)
        for options in [{}, {"bins": 3, "range": [0.1, 2.2]}, {"bins": [-2, 0, 0, 1, 30]}, {"bins": 7, "density": True}]:
            f.call("histogram", "histogram", a, **options)
        if code != "f2":
            histogram_with(f, "histogram", a, "weights", sample(code, 6), (3, 6), bins=4)
        line = np.sort(sample(code, 9, 0.2))
        ordered = f.add(f"{name} sorted", line, layout)
        for side in ("left", "right"):
            for wanted in (a, ordered, 1, [-0.5, 0.08, 1e30]):
                f.call("searchsorted", "searchsorted", ordered, wanted, side=side)
            # A sorter has the array searched in place, as a long one is.
            f.call("searchsorted", "searchsorted", ordered, ordered, side=side, sorter=list(range(9)))
        counted = f.add(f"{name} counted", np.abs(sample(code, 9)), layout)
        f.call("bincount", "bincount", counted)
        f.call("bincount", "bincount", counted, weights=[0.1 * n for n in range(9)], minlength=52)

    a = f.add("matrix", sample("f4", (2, 3)))
    empty, single = f.add("empty", np.zeros(0)), f.add("0-d", np.array(2.5))
    for options in [{"n": 0}, {"n": 3}, {"n": 9}, {"n": -1}, {"axis": 2}, {"append": [[1], [2]]}, {"append": [1, 2]},
                    {"prepend": 0.5, "append": [[1, 2, 3]], "axis": 0, "n": 2}]:
        f.call("diff", "diff", a, **options)
    for name, values in product(["diff", "histogram"], [empty, single]):
        f.call(name, name, values)
    gappy = f.add("with NaN", np.array([1, np.nan, 2, np.inf, 3, -np.inf]))
    for options in [{}, {"range": [1, 3]}, {"bins": [1, 2.5, 3]}]:
        f.call("histogram", "histogram", gappy, **options)
    for options in [{"bins": 0}, {"bins": 2.5}, {"bins": [2, 1]}, {"bins": [[1, 2]]}, {"bins": [1]}, {"range": [2, 1]}, {"range": [1, 1]},
                    {"weights": [1]}, {"bins": [-3, 0.5, 4], "weights": [[1, 2, 3], [4, 5, 6]], "density": True}]:
        f.call("histogram", "histogram", a, **options)
    f.call("histogram", "histogram", f.add("tenths", np.arange(31) / 10), bins=30)
    f.call("histogram", "histogram", f.add("close", np.array([1, 1 + 2**-50])))
    for values, options in [([], {}), ([], {"minlength": 2}), ([1, -1], {}), ([[1]], {}), ([1], {"weights": [1, 2]}), ([1], {"minlength": -1})]:
        f.call("bincount", "bincount", values, **options)

    for code in ("i8", "u8"):
        wide = f.add(f"{code} wide", np.array([3, *(2**62 + 2**32 + n for n in (-2, -1, 0, 0, 1)), np.iinfo(code).max], code))
        for side in ("left", "right"):
            f.call("searchsorted", "searchsorted", wide, wide, side=side)
            f.call("searchsorted", "searchsorted", wide, wide, side=side, sorter=list(range(7)))
        histogram_with(f, "histogram", wide, "bins", f.arrays[wide], (7,))
    others = {
        "text": (np.array(["", "a", "ab", "ab", "\uffee", "\U0001f600"]), np.array(["ab", "abc", "", "\U0001f600", "z"])),
        "bytes": (np.array([b"", b"a", b"ab", b"b"]), np.array(["a", "aaa", "c"])),
        "days": (np.array(["1969-12-31", "2024-03-01", "2024-03-01", "NaT"], "M8[D]"), np.array(["2024-03-01T00", "2024-03-01T05", "NaT"], "M8[h]")),
        "instants": (np.array([-5, 2**60, 2**60 + 1, "NaT"], "M8[ns]"), np.array(["1970-01-01", "2100-01-01"], "M8[D]")),
    }
    for (label, (ordered, wanted)), layout, side in product(others.items(), LAYOUTS, ["left", "right"]):
        ordered = f.add(label, ordered, layout)
        for values in (ordered, f.add(f"{label} wanted", wanted)):
            f.call("searchsorted of text and dates", "searchsorted", ordered, values, side=side)
    for sorter in ([2, 0, 3, 1], [2, 0, 3], [9, 9, 9, 9], [0.5] * 4):
        f.call("searchsorted", "searchsorted", [5, 9, 1, 5], [5, 0, 10], sorter=sorter)
    for ordered, wanted in [(empty, [1]), ([1, 2], empty), (a, 1), (single, 1), ([1, 2, 3], single)]:
        f.call("searchsorted", "searchsorted", ordered, wanted)

    for code in ("f4", "f8"):
        a = f.add_large(code, (20001, 7), "plain")
        f.call("large arrays, bit for bit", "histogram", a, bins=1000)
        f.call("large arrays, bit for bit", "histogram", a, bins=[-10, 0, 0.5, 3, 50, 99])
        histogram_with(f, "large arrays, bit for bit", a, "weights", sample(code, 7), (20001, 7))
    f.call("large arrays, bit for bit", "bincount", f.add_large("?", (70001,), "strided"))

    shapes = [((261, 270), (270, 267)), ((7, 300), (300, 13)), ((70001,), (70001,)), ((301, 400), (400,)), ((400,), (400, 301)),
              ((9000, 1), (1, 9)), ((2, 5, 6), (3, 6, 9)), ((3, 0), (0, 4)), ((0, 3), (3, 4))]
    for (first, second), (left, right) in product(shapes, [("i1", "i1"), ("i4", "i4"), ("i8", "i2"), ("?", "?")]):
        for layout in ("plain", "fortran"):
            f.call("dot", "dot", f.add_large(left, first, layout), f.add_large(right, second, layout))
    f.write()


reductions()
counting()

"""Has numpy.ma write ../fixtures/masked.json, which ../masked-calls.test.ts replays."""

import json
import pathlib

import numpy as np
from numpy import ma

from calls import NUMERIC, camel

inputs, groups = {}, {}


def word(item):
    return "--" if item is ma.masked else str(item if item.dtype.kind == "M" else item.item()).lower()


def answer(result):
    """`dtype (shape) items` of an array, with "masked" in front of a masked one; only the item of a plain value."""
    if result is ma.masked or isinstance(result, np.generic):
        return word(result)
    if not isinstance(result, np.ndarray):
        return str(result).lower()
    kind = "masked " * isinstance(result, ma.MaskedArray)
    flat = result.ravel()
    items = " ".join(word(flat[at]) for at in range(flat.size))
    return f"{kind}{result.dtype.str[1:]} ({','.join(map(str, result.shape))}) {items}".strip()


def add(name, values, dtype, mask=None):
    data = np.array(values).astype(dtype)
    mask = None if mask is None else np.array(mask, bool).reshape(data.shape)
    inputs["@" + name] = data if mask is None else ma.array(data, mask=mask)
    return "@" + name


def call(group, name, *args, using=None, **options):
    """`.name` is a method. `using` stands in where Python has syntax or another name."""
    values = [inputs[arg].copy() if isinstance(arg, str) and arg in inputs else arg for arg in args]
    owner, _, last = name.rpartition(".")
    function = using or getattr(ma.MaskedArray if name[0] == "." else ma if owner else np, last)
    own = {key: tuple(value) if key == "axis" and isinstance(value, list) else value for key, value in options.items()}
    tail = [{camel(key): value for key, value in options.items()}] if options else []
    try:
        result = function(*values, **own)
        expected = result if isinstance(result, str) else answer(result)
    except (ValueError, TypeError, IndexError, ArithmeticError, ma.MAError):
        expected = "throws"
    groups.setdefault(group, []).append([camel(name), [*args, *tail], expected])


# The last row and the second column have nothing left. The greatest and the least values are masked.
MASK = [0, 1, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1]
VALUES = [[3, 100, 0, 7], [5, 0, 90, 2], [1, 1, 4, 0]]
grids = {dtype: add(dtype, VALUES, dtype, MASK) for dtype in NUMERIC}
wide = add("wide", [2**63 - 1, -(2**63), 2**53 + 1], "i8", [0, 1, 0])
odd = add("odd", [1.5, np.nan, np.inf, -np.inf, -0.25, 0], "f8", [0, 1, 1, 1, 0, 0])
nan = add("nan", [1.5, np.nan, np.inf, 2], "f8", [0, 0, 0, 1])
none = add("none", [1, 2], "i4", [1, 1])
empty = add("empty", np.zeros((0, 2)), "f8", [])
lone, hidden = add("lone", 2.5, "f8", 0), add("hidden", 3, "i8", 1)
cube = add("cube", np.arange(12).reshape(2, 3, 2), "i8", np.arange(12) % 5 == 0)
text = add("text", ["12", "n/a", "-7"], "U3", [0, 1, 0])
days = add("days", ["2024-03-01", "1960-01-01", "2024-01-02"], "M8[D]", [0, 1, 0])
plain = add("plain", [[0, 4], [-2, 0]], "i4")
floats = add("floats", [0.5, np.nan, np.inf, -np.inf], "f4")

for grid in (*grids.values(), wide, odd, none, empty, lone, cube, text, days):
    for name in (".filled", ".compressed", ".count", ".ravel", ".transpose", ".copy"):
        if (name, grid) != (".transpose", lone):
            call("items and views", name, grid)
for index in ("1:, ::-2", "0", ":, 1", "..., None"):
    call("items and views", ".slice", grids["i2"], index.replace("None", "newaxis"), using=lambda a, _: eval(f"a[{index}]"))
for at in ([0, 0], [0, 1], [-2, -1], [1], [3, 0]):
    call("items and views", ".get", grids["i8"], *at, using=lambda a, *at: a[at])
call("items and views", ".reshape", cube, [4, -1])
call("items and views", ".transpose", cube, [1, 2, 0])
call("items and views", ".filled", grids["i2"], -1)
call("items and views", ".filled", grids["i2"], [10, 20, 30, 40])
call("items and views", ".filled", text, "?")
call("items and views", "ma.filled", plain, 9)
call("items and views", "ma.count", plain, axis=0)
for grid in (plain, grids["u1"], lone):
    call("items and views", "ma.getmaskarray", grid)
    call("items and views", "ma.is_masked", grid)

for dtype in NUMERIC:
    call("casts", ".astype", grids[dtype], "i2")
    call("casts", ".astype", grids["f8"], dtype)
for dtype in ("i1", "i8", "?", "f2", "U5"):
    call("casts", ".astype", odd, dtype)
call("casts", ".astype", days, "M8[s]")
call("casts", ".astype", odd, "i4", casting="safe")

for grid in (plain, grids["u1"], grids["f2"], floats):
    for name in "equal not_equal greater greater_equal less less_equal".split():
        call("masking", f"ma.masked_{name}", grid, 0)
    call("masking", "ma.masked_invalid", grid)
call("masking", "ma.masked_equal", text, "12")
call("masking", "ma.masked_where", [[True, False], [False, False]], plain)
call("masking", "ma.masked_where", grids["?"], grids["f4"])
call("masking", "ma.masked_where", [True, False, True], plain)
for mask in (True, False, [0, 1, 1, 0], [[0, 2], [0, 0]], [1, 0], [1, 0, 0]):
    call("masking", "ma.masked_array", plain, mask=mask)
call("masking", "ma.masked_array", odd, mask=[1, 0, 0, 0, 0, 0], dtype="f4")
call("masking", "ma.masked_array", [1, 2, 3], mask=[0, 1, 0], dtype="u2")

for name in "sum prod mean var std min max any all".split():
    for grid in grids.values():
        call(name, "." + name, grid)
        call(name, "." + name, grid, axis=0)
    call(name, "." + name, grids["i4"], axis=-1, keepdims=True)
    call(name, "." + name, cube, axis=[0, 2])
    call(name, "." + name, cube, axis=3)
    for grid in (wide, odd, none, lone, hidden, empty):
        call(name, "." + name, grid)
    # NumPy masks a variance that is NaN, so the plain one of the other items is the model.
    call(name, "." + name, nan, using=lambda a: getattr(a.compressed(), name)())
for name in ("var", "std"):
    for ddof in (1, 2, 0.5):
        call(name, "." + name, grids["i2"], axis=0, ddof=ddof)
for grid in (*grids.values(), odd, nan, cube):
    for options in ({}, dict(axis=0)):
        call("median", "ma.median", grid, **options)
        call("running totals", ".cumsum", grid, **options)
        for name in ("argmin", "argmax"):
            # NumPy gives 0 where no item is left.
            def places(a, axis=None):
                found = getattr(a, name)(axis)
                return ma.array(found, mask=a.count(axis) == 0) if np.ndim(found) else found

            # It may also take a masked boolean for the first that ties.
            if grid != grids["?"]:
                call(name, "." + name, grid, using=places, **options)
call("median", "ma.median", cube, axis=[0, 2], keepdims=True)
call("median", "ma.median", none)
call("running totals", ".cumprod", grids["i2"], axis=1, dtype="f4")
call("running totals", ".cumsum", lone)
for name in ("min", "max"):
    call(name, "." + name, days, using=lambda a: getattr(a.compressed(), name)())
call("sum", ".sum", grids["u1"], axis=1, dtype="f4")
call("mean", ".mean", grids["u1"], axis=1, dtype="f4")
for options in (dict(axis=0), dict(axis=[0, 1]), dict(axis=1, keepdims=True)):
    call("items and views", ".count", grids["f4"], **options)

ROW = [2, 0, 3, 1]
for dtype in NUMERIC:
    other = add(dtype + " row", ROW, dtype, [0, 0, 0, 1])
    divisor = add(dtype + " divisor", ROW[::-1], dtype)
    for name in ("add", "multiply", "maximum", "less", "equal", "logical_or"):
        call("arithmetic", name, grids[dtype], other)
    for name in ("divide", "floor_divide", "mod"):
        call("arithmetic", name, grids[dtype], divisor)
    for name in ("sqrt", "log"):
        call("functions", name, grids[dtype])
signed = add("signed", [-4, 0, 9, 2.5, -1], "f8", [0, 0, 0, 0, 1])
for name in "negative abs sign floor ceil isnan isfinite isinf logical_not".split():
    call("arithmetic", name, signed)
    call("arithmetic", name, nan)
for name in "sqrt exp log log2 log10 sin cos tan".split():
    call("functions", name, signed)
call("functions", "sqrt", nan)
call("functions", "arctan2", signed, 2)
for name in "add subtract bitwise_and bitwise_xor left_shift right_shift greater_equal not_equal".split():
    call("arithmetic", name, grids["i2"], 3)
    call("arithmetic", name, 3, grids["u1"])
for name in ("divide", "floor_divide", "mod"):
    call("arithmetic", name, grids["i4"], 0)
    call("arithmetic", name, 12, grids["i4"])
for exponent in (0.5, -1, 2):
    call("functions", "power", signed, exponent, using=ma.power)
call("arithmetic", "power", 2, add("exponents", [3, -1], "i8", [0, 1]), using=lambda x, a: np.power(x, a.filled(0)) + 0 * a)
call("arithmetic", "add", grids["i4"], 0.5)
call("arithmetic", "add", grids["i4"], plain)
call("arithmetic", "add", plain, none)
call("arithmetic", "add", empty, 1)
call("arithmetic", "add", lone, plain)
call("arithmetic", "add", hidden, plain)
call("arithmetic", "equal", text, "12")
call("arithmetic", "less", days, add("day", "2024-02-01", "M8[D]"))
call("arithmetic", "clip", grids["i2"], 1, 4)
call("arithmetic", "clip", signed, None, 1)
call("arithmetic", "round", signed)
call("arithmetic", "isclose", signed, 9)
call("arithmetic", "where", grids["?"], grids["i2"], "@f4 row", using=ma.where)
call("arithmetic", "where", [True, False, True, False], "@i2 divisor", grids["i2"], using=ma.where)
call("arithmetic", "where", [True, False, True, False], grids["i8"], -1, using=ma.where)

long = add("long", np.arange(40) * 1.5, "f8", np.arange(40) % 3 == 0)
huge = add("huge", np.arange(1001) % 10, "i8", np.arange(1001) % 2)
row = add("row", [[1e20, 1e-7, np.nan]], "f8", [0, 0, 0])
for grid in (*grids.values(), wide, odd, none, lone, hidden, cube, text, long, huge, row):
    call("printing", ".toString", grid, using=str)
for grid in (grids["?"], grids["i8"], grids["f8"], wide, odd, lone, hidden, cube, text, long, huge, row):
    call("printing", "inspect", grid, using=repr)


def stored(a):
    data = ma.getdata(a)
    mask = {"mask": "".join(str(int(flag)) for flag in a.mask.ravel())} if isinstance(a, ma.MaskedArray) else {}
    return dict(dtype=data.dtype.str, shape=data.shape, hex=data.tobytes().hex(), **mask)


def compact(value):
    return json.dumps(value, separators=(",", ":"))


arrays = ",\n".join(f"{compact(name)}:{compact(stored(a))}" for name, a in inputs.items())
calls = ",\n".join(f"{compact(title)}:[\n" + ",\n".join(map(compact, lines)) + "]" for title, lines in groups.items())
path = pathlib.Path(__file__).parent.parent / "fixtures" / "masked.json"
path.write_text(f'{{"numpy":"{np.__version__}","inputs":{{\n{arrays}}},"groups":{{\n{calls}}}}}\n')

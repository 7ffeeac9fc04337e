"""Has NumPy print seeded arrays, into ../fixtures/printing.json. Run: python3 printing.py"""

import base64
import json
from pathlib import Path

import numpy as np

rng = np.random.default_rng(3)
WORDS = ["", "a", "it's", 'q"\'', "tab\t\n", "\x1b[0m", "é\\", "日本😀", "\u202e\xa0"]


def spec(dtype):
    if dtype.subdtype:
        return [spec(dtype.base), dtype.shape]
    if not dtype.names:
        return dtype.str
    return {
        "names": dtype.names,
        "formats": [spec(dtype[name]) for name in dtype.names],
        "offsets": [dtype.fields[name][1] for name in dtype.names],
        "itemsize": dtype.itemsize,
        "aligned": dtype.isalignedstruct,
    }


def randomise(a):
    kind = a.dtype.kind
    if a.dtype.names:
        for name in a.dtype.names:
            randomise(a[name])
    elif kind == "f":
        reach = {2: 4, 4: 36, 8: 300}[a.itemsize]
        values = [
            rng.normal(size=a.shape) * 10.0 ** rng.integers(-5, 10),
            rng.integers(-999, 999, a.shape) / rng.choice([1, 8, 10, 512]),
            rng.integers(-20, 99, a.shape) * 10.0 ** rng.integers(-reach, reach, a.shape),
            rng.choice([0, -0.0, 1e-4, 0.1, 100, 999.5, 1e6, 1e8, 2.0**-20], a.shape),
        ][rng.integers(4)]
        odd = rng.choice([np.nan, np.inf, -np.inf, 0], a.shape)
        with np.errstate(over="ignore"):
            a[...] = np.where(rng.random(a.shape) < rng.choice([0, 0.3]), odd, values)
    elif kind in "SU":
        a[...] = rng.choice([word.encode() for word in WORDS] if kind == "S" else WORDS, a.shape)
    elif kind == "M":
        a[...] = np.where(rng.random(a.shape) < 0.2, -(2**63), rng.integers(-9999, 99999, a.shape)).astype(a.dtype)
    elif kind == "V":
        a[...] = np.frombuffer(rng.bytes(a.nbytes), a.dtype).reshape(a.shape)
    else:
        a[...] = np.array(rng.integers(-9, 10 ** rng.integers(1, 12), a.shape) * rng.integers(0, 2, a.shape))
    return a


DTYPES = [
    *"? i1 u2 >i4 i8 u8 f2 f4 f8 >f8 S4 U5 >U2 V3 M8[D] >M8[ms] f4,i4".split(),
    [("on", "?"), ("xyz", "f4", (2, 2)), ("in", [("t", "M8[s]"), ("名", "U3")])],
    [("only", "f8")],
    [("flags", "?", (2,)), ("b", "S2")],
    np.dtype("u1,f8", align=True),
]


def case(a, options):
    keywords = {
        "separator": str(rng.choice([",", ", ", " | ", ""])),
        "prefix": " " * rng.integers(9),
        "precision": int(rng.integers(12)),
    }
    width, suppress = int(rng.integers(10, 90)), bool(rng.integers(2))
    with np.printoptions(**options):
        return {
            "dtype": spec(a.dtype),
            "shape": a.shape,
            "bytes": base64.b64encode(a.tobytes()).decode(),
            "options": options,
            "repr": repr(a),
            "str": str(a),
            "keywords": {**keywords, "maxLineWidth": width, "suppressSmall": suppress},
            "text": np.array2string(a, max_line_width=width, suppress_small=suppress, **keywords),
        }


def cases():
    for dtype in DTYPES:
        for shape in [(), (0,), (2, 0), (1,), (11,), (2, 3), (2, 1, 2, 2)]:
            yield case(randomise(np.zeros(shape, dtype)), {})
        yield case(randomise(np.zeros((3, 3, 4), dtype)), {"threshold": 5, "edgeitems": 1, "linewidth": 40})
    for dtype in ["f2", "f4", "f8"] * 70:
        options = {"precision": int(rng.integers(18))} if rng.random() < 0.4 else {}
        yield case(randomise(np.zeros(rng.integers(1, 5), dtype)), options)
    yield case(np.arange(1001).astype("u1"), {})
    yield case(np.arange(1200).astype("i2").reshape(30, 40), {})


if __name__ == "__main__":
    lines = ",\n".join(json.dumps(item, separators=(",", ":")) for item in cases())
    (Path(__file__).parent.parent / "fixtures/printing.json").write_text(f"[{lines}]\n")

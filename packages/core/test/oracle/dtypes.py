"""Dtype layouts, promotion, casting rules, and casts of text and dates."""

import json
import random
import warnings
from pathlib import Path

import numpy as np

warnings.simplefilter("ignore")
rng = random.Random(3)
NUMBERS = "? i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8".split()
UNITS = "Y M W D h m s ms us ns".split()
SCALARS = NUMBERS + ">i2 >i4 >f8 >u8 S1 S5 S21 S40 U1 U4 U32 >U4 V3 V8 M8[Y] M8[W] M8[D] M8[s] M8[ns] >M8[s]".split()
NAMES = ["a", "b", "x y", "it's", "__proto__", "é", "10", "tab\t"]


def random_spec(depth):
    names = rng.sample(NAMES, rng.randint(1, 4))
    formats = [random_spec(depth + 1) if depth < 2 and rng.random() < 0.15 else rng.choice(SCALARS) for _ in names]
    if depth == 0 and rng.random() < 0.3:
        offsets, end = [], 0
        for format in formats:
            offsets.append(-(-end // 8) * 8 + rng.choice([0, 8]))
            end = offsets[-1] + np.dtype(format, align=True).itemsize
        return {"names": names, "formats": formats, "offsets": offsets, "itemsize": -(-end // 8) * 8}
    shapes = [(), (), (), ((3,),), ((2, 1),), (2,)]
    return [(name, format, *rng.choice(shapes)) for name, format in zip(names, formats)]


def layout(spec, align):
    t = np.dtype(spec, align=align)
    facts = {key: getattr(t, key) for key in "kind itemsize alignment isnative name str names descr shape isalignedstruct".split()}
    return [spec, align, facts, str(t), repr(t), str(t.newbyteorder())]


def promoted(a, b):
    try:
        return str(np.promote_types(a, b))
    except TypeError:
        return None


def cast(source, to):
    return [source.dtype.str, source.tobytes().hex(), to, source.astype(to).tobytes().hex()]


def casts():
    for code in NUMBERS:
        t = np.dtype(code)
        if t.kind == "f":
            info = np.finfo(t)
            edges = [0, -0.0, 0.1, 1, 1e-4, 1e-5, 999, 1e3, 1e6, 1e15, 1e16, info.max, info.tiny, info.smallest_subnormal, np.nan, -np.inf]
            powers = [2.0**n for n in range(-24, 16)] + [2.0**n for n in (-96, 87, 90) if t.itemsize > 2]
            noise = np.frombuffer(rng.randbytes(200 * t.itemsize), t)
            values = np.concatenate([np.array(edges + powers, t), noise])
        else:
            values = np.array([0, 1] if t.kind == "b" else [np.iinfo(t).min, 0, 7, np.iinfo(t).max], t)
        yield cast(values, "S24")
        yield cast(values[:16], ">U3")
        yield cast(values[:16].astype("S24"), code)
        yield cast(values[:4], "V3")
    texts = np.array(["1970", "1969-12-31T23:59:59.999999999", "2024-02-29 12:30", "1700-03", "2200-12-31T01", "NaT", ""])
    for unit in UNITS:
        yield cast(texts, f"M8[{unit}]")
        dates = texts.astype(f"M8[{unit}]")
        for to in ["S30", "i8", "f8", "?"] + [f"M8[{other}]" for other in UNITS]:
            yield cast(dates, to)
    far = np.array(["-0001-03-01", "0000-02-29", "12345-06-07", "-4713-11-24"], "M8[D]")
    yield from (cast(far, to) for to in ["S16", "M8[M]", "M8[s]"])
    yield cast(np.array([1.9, -1.9, np.nan]), "M8[s]")
    yield cast(np.array([5, -5], "i2"), ">M8[D]")
    yield cast(np.array(["a😀b", "", "a\0b"]), ">U2")
    yield cast(np.array([" 1.5 ", "1e400", "-Infinity", ".5", "65519.9", "2.98e-8", "2.99e-8", "2049", "2051"]), "f2")


spellings = SCALARS + "f,i|<i,<d,<d|3i4, 2f4|8f|(2,3)f8, S3|i4,|u1,f8,u2|>3i2|3S5|5U|float64|int32|bool|b|B|h|l|e|d|datetime64[s]|M8|U|S".split("|")
records = ["f4,i4", "f8,i8", ">f4,>i4", "f4,i4,u1", "i4,", "2f4,i4", "2f8,i4", [("x", "f4"), ("y", "i4")], {"names": ["f0", "f1"], "formats": ["f4", "i4"], "offsets": [0, 8]}]
types = SCALARS + records
rules = ["no", "equiv", "safe", "same_kind", "unsafe"]
placed = [
    {"y": ("f4", 8), "x": (">i2", 0)},
    {"xyz": (("f4", (3,)), 4), "tag": ({"b": ("u1", 1), "a": ("u1", 0)}, 0)},
    {"b": ("U2", 4), "10": ("i2", 12), "a": ("?", 0)},
    {},
]
fixture = {
    "layouts": [layout(spec, align) for spec in spellings + [("f4", (2, 3)), ("U", 10)] for align in (False, True)]
    + [layout(random_spec(0), rng.random() < 0.4) for _ in range(120)]
    + [layout(spec, align) for spec in placed for align in (False, True)],
    "types": types,
    "promotions": [[promoted(np.dtype(a), np.dtype(b)) for b in types] for a in types],
    "strictestRules": [[next((rule for rule in rules if np.can_cast(np.dtype(a), np.dtype(b), rule)), None) for b in types] for a in types],
    "casts": list(casts()),
}
(Path(__file__).parent.parent / "fixtures" / "dtypes.json").write_text(json.dumps(fixture, separators=(",", ":")) + "\n")

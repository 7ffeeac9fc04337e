"""What NumPy's generator gives in shape and dtype, and the values of strida's, from a version in Python's integers."""

import json
import math
from pathlib import Path

import numpy as np


def split_mix(state):
    z = (state + 0x9E3779B97F4A7C15) % 2**64
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
    return z ^ z >> 31


def words(seeds):
    digest = 0
    for seed in seeds:
        limbs = [seed >> shift & 2**64 - 1 for shift in range(0, seed.bit_length(), 64)]
        for limb in [*limbs, len(limbs)]:
            digest = split_mix(digest ^ limb)
    whole = split_mix(digest) | split_mix(split_mix(digest)) << 64
    a, b, c, d = (whole >> shift & 2**32 - 1 for shift in (0, 32, 64, 96))
    rotate = lambda x, k: (x << k | x >> 32 - k) % 2**32
    while True:
        yield rotate(b * 5 % 2**32, 7) * 9 % 2**32
        a, b, c, d = a ^ b ^ d, a ^ b ^ c, a ^ c ^ b * 512 % 2**32, rotate(b ^ d, 11)


def below(stream, count):
    if count <= 2**32:
        return next(word for word in stream if word < 2**32 // count * count) % count
    while (value := below(stream, (count - 1 >> 32) + 1) << 32 | next(stream)) >= count:
        pass
    return value


def unit(stream):
    return (next(stream) >> 5 << 26 | next(stream) >> 6) / 2**53


def normal_pair(stream):
    x, y = 2 * unit(stream) - 1, 2 * unit(stream) - 1
    square = x * x + y * y
    return [z * math.sqrt(-2 * math.log(square) / square) for z in (x, y)] if 0 < square < 1 else normal_pair(stream)


RANGES = [(0, 10, "i8"), (-128, 128, "i1"), (0, 3 * 2**30, "u4"), (-(2**31), 2**31, "i4"), (-5, 2**32, "i8")]
RANGES += [(-(2**63), 2**63, "i8"), (0, 2**64, "u8"), (2**32 - 3, 2**32 + 3, "u8"), (-(2**62), 2**63 - 12345, "i8")]


def values(*seeds):
    stream = words(seeds)
    found = {"seeds": [str(seed) for seed in seeds], "random": [unit(stream) for _ in range(4)]}
    found["float32"] = [(next(stream) >> 8) / 2**24 for _ in range(4)]
    found["integers"] = [
        [str(low), str(high), dtype, [str(low + below(stream, high - low)) for _ in range(6)]] for low, high, dtype in RANGES
    ]
    found["normal"] = [z for _ in range(3) for z in normal_pair(stream)]
    order = list(range(9))
    for at in range(9):
        other = at + below(stream, 9 - at)
        order[at], order[other] = order[other], order[at]
    return {**found, "permutation": order}


def outcome(name, *args, **options):
    try:
        result = np.asarray(given := getattr(np.random.default_rng(0), name)(*args, **options))
        form = f"{result.dtype} ({','.join(map(str, result.shape))})" if isinstance(given, np.ndarray) else "plain"
    except (ValueError, TypeError, IndexError, OverflowError):
        form = "throws"
    return [name, [*args, options] if options else args, form]


def forms():
    matrix = [[1.5, 2, 3], [4, 5, 6]]
    for size in ({}, {"size": 0}, {"size": 3}, {"size": [2, 3]}, {"size": [3, 0]}, {"size": -1}):
        for dtype in ("f8", "f4", "f2", "i4"):
            yield outcome("random", dtype=dtype, **size)
        for name in ("normal", "uniform"):
            for args in [(), (0.5,), (1, 2), ([0, 1, 0], 2), ([[0], [1]], [2, 3, 4]), ([0, 1], [1, 2, 3])]:
                yield outcome(name, *args, **size)
        # NumPy's integers does not always check that its bounds broadcast to the size.
        lists = [([1, 2, 3],), ([[0], [1]], [2, 3, 4])] if size.get("size") in (None, [2, 3]) else []
        for args in [(5,), (-3, 3), *lists]:
            yield outcome("integers", *args, **size)
        for a in (4, ["a", "bc", "d", "e"], [0.5, 1, 2, 3]):
            for replace in (True, False):
                yield outcome("choice", a, replace=replace, **size)
                yield outcome("choice", a, replace=replace, p=[0.5, 0.25, 0.25, 0], **size)
        for axis in (0, 1, -1, 2):
            yield outcome("choice", matrix, axis=axis, **size)
    for dtype in "? i1 u1 i2 u2 i4 u4 i8 u8 f8 >i4".split():
        for low, high in [(0, 2), (-1, 1), (0, 128), (0, 256), (1, 1), (2, 1)]:
            for endpoint in (False, True):
                yield outcome("integers", low, high, 2, dtype=dtype, endpoint=endpoint)
    for x in (0, 5, [], [0.5, 1], ["a", "bc"], matrix):
        yield outcome("permutation", x)
    yield from (outcome("permutation", matrix, axis=axis) for axis in (1, -1, 2))
    yield from (outcome("choice", 2, p=p) for p in ([0.5, 0.6], [1.5, -0.5], [1], [[0.5, 0.5]], [1, 0], [0.5, 0.5 + 1e-9]))
    yield from (outcome("choice", a, size) for a in (0, [], 2.5) for size in (1, [2]))
    yield outcome("choice", 4, 4, replace=False, p=[0.5, 0.25, 0.25, 0])
    yield from (outcome("normal", 0, scale, 2) for scale in (-1, 0, [1, -1]))
    yield from (outcome("uniform", *bounds) for bounds in [(2, 1), (1, 1), (-1e308, 1e308)])
    yield from (outcome(*call) for call in [("random", 2), ("random", []), ("integers", 0), ("choice", 0, 0)])
    yield from (outcome(name, *args) for name in ("normal", "uniform") for args in [([], 1), (0, [])])
    yield outcome("normal", loc=1, scale=2, size=2)
    yield outcome("normal", 1, loc=1)
    yield outcome("integers", 1, high=3, size=2)


fixture = {"values": [values(0), values(42), values(7, 1), values(2**127 + 5)], "forms": list(forms())}
(Path(__file__).parent.parent / "fixtures" / "generator.json").write_text(json.dumps(fixture, separators=(",", ":")) + "\n")

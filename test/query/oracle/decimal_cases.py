"""Writes ../fixtures/decimals.json: python3 test/query/oracle/decimal_cases.py"""

import json
import random
import struct
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal, getcontext
from fractions import Fraction
from pathlib import Path

getcontext().prec = 400
random.seed(15)
ROWS = 24


def text(value):
    return format(value if value else abs(value), "f")


def rounded(value, scale, mode=ROUND_HALF_UP):
    return value.quantize(Decimal(1).scaleb(-scale), mode)


def draw(digits, scale):
    length = random.randint(1, digits)
    size = random.choice([random.randrange(10**length), 10**length - 1, 5 * 10 ** (length - 1)])
    return Decimal(random.choice([size, -size])).scaleb(-scale)


def pair(a_type, b_type):
    rows = [(draw(*a_type), draw(*b_type)) for _ in range(ROWS)]
    column = [a for a, _ in rows]
    results = {
        "a": lambda a, b: a,
        "b": lambda a, b: b,
        "a + b": lambda a, b: a + b,
        "a - b": lambda a, b: a - b,
        "a * b": lambda a, b: a * b,
        "a % b": lambda a, b: a % b if b else None,
        "a * 1.19": lambda a, b: a * Decimal("1.19"),
        "abs(a)": lambda a, b: abs(a),
        "round(a, 1)": lambda a, b: rounded(a, 1),
        "floor(a)": lambda a, b: rounded(a, 0, ROUND_FLOOR),
        "ceil(a)": lambda a, b: rounded(a, 0, ROUND_CEILING),
    }
    as_text = lambda value: None if value is None else text(value)
    return {
        "schema": {"a": "decimal(%d,%d)" % a_type, "b": "decimal(%d,%d)" % b_type},
        "columns": {name: [as_text(of(*row)) for row in rows] for name, of in results.items()},
        "aggregates": {
            "sum(a)": text(sum(column)),
            "min(a)": text(min(column)),
            "max(a)": text(max(column)),
            "mean(a)": float(Fraction(sum(column)) / ROWS),
        },
    }


def from_float(value, scale):
    result = rounded(Decimal(repr(value)), scale)
    return text(result) if abs(result) < 10 ** (38 - scale) else None


doubles = [1.005, 2.675, -0.125, 0.1 + 0.2, -0.001, 5e-324, 1e21, 1e23, 1e36, 9.999999999999999e35, 1.7e308]
doubles += [struct.unpack("d", struct.pack("Q", random.randrange(0x3B << 56, 0x48 << 56)))[0] for _ in range(40)]
fixture = {
    "pairs": [pair(*types) for types in [((6, 3), (4, 2)), ((18, 2), (19, 4)), ((30, 18), (8, 0)), ((12, 12), (25, 3))]],
    "doubles": doubles,
    "doublesAtScale": {scale: [from_float(value, scale) for value in doubles] for scale in (0, 2, 25)},
}
(Path(__file__).parent.parent / "fixtures/decimals.json").write_text(json.dumps(fixture) + "\n")

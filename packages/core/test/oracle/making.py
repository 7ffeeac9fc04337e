"""Orders, getfield, and the calls that make arrays."""

import numpy as np
from calls import LAYOUTS, NUMERIC, Fixture

fixture = Fixture("making")
add, call = fixture.add, fixture.call
cube = np.arange(24, dtype="i2").reshape(2, 3, 4)


def with_step(*args, **options):
    values, step = np.linspace(*args, **options)
    return values, np.float64(step)


def add_view(name, shape, strides, offset=0):
    return fixture._store(f"@{name}", cube, shape, offset, strides, hex=cube.tobytes().hex())


ordered = [add("cube", cube, layout) for layout in (*LAYOUTS, "fortran")] + [
    add_view("permuted", (3, 2, 4), (8, 24, 2)),
    add_view("rotated", (3, 4, 2), (8, 2, 24)),
    add_view("gaps in Fortran order", (2, 3, 2), (4, 8, 24)),
    add_view("backwards", (4, 3, 2), (2, -8, 24), 16),
    add_view("broadcast rows", (3, 4), (0, 2)),
    add_view("broadcast middle", (4, 2, 3), (2, 0, 8)),
    add_view("broadcast last", (4, 3, 2), (2, 8, 0)),
    add_view("one column", (4, 1, 3), (2, 4, 16)),
    add_view("overlapping", (3, 3), (2, 2)),
    add("0-d", 1.5),
    add("empty", np.zeros((2, 0, 3))),
    add("records", np.array([[(1, 2.5), (2, 0)], [(3, 1), (4, -1)]], "i1,f4"), "fortran"),
]
for a in ordered:
    for order in "CFAK":
        for name in (".ravel", ".flatten", ".copy"):
            call("orders", name, a, layout=True, order=order)
        as_bytes = lambda a, order: np.frombuffer(a.tobytes(order), "u1")
        call("bytes", ".tobytes", a, using=as_bytes, order=order)
    for name in (".ravel", ".flatten", ".copy"):
        call("orders", name, a, layout=True)
call("orders", ".ravel", ordered[0], order="X")

words = np.arange(6, dtype="u8").reshape(2, 3) * 0x0102030405060708
for a in [add("words", words, layout) for layout in LAYOUTS] + [add("word", words[1, 1]), add("no words", words[:0])]:
    for dtype, offset in [("u1", 0), ("u1", 7), (">i2", 3), ("f4", 4), ("i8", 0), ("2u2", 2), ("u1,i2", 1)]:
        call("getfield", ".getfield", a, dtype, offset, layout=True)
    call("getfield", ".getfield", a, "i4", layout=True)
    for offset in (2, 5, -1):
        call("getfield", ".getfield", a, "i4", layout=True, offset=offset)
call("getfield", ".getfield", ordered[-1], "f4", 1, layout=True)

for num in (0, 1, 2, 7, 50):
    for start, stop in [(0, 1), (-2.5, 10), (3, 3), (7, -7), (0, 1e-323), (0.1, 0.7)]:
        for endpoint in (True, False):
            call("linspace", "linspace", start, stop, num, endpoint=endpoint, retstep=True, using=with_step)
for dtype in NUMERIC + [">f4", ">i2"]:
    call("linspace", "linspace", 0 if "u" in dtype else -5, 9.5, num=11, dtype=dtype)
    call("eye", "eye", 3, dtype=dtype)
call("linspace", "linspace", 2, 3)
call("linspace", "linspace", 2, 3, -1)
call("linspace", "linspace", 2, 3, 2.5)

for rows, columns in [(0, 0), (0, 2), (1, 1), (2, 4), (4, 2)]:
    call("eye", "eye", rows, columns)
    for k in (-5, -3, -1, 1, 3, 5):
        call("eye", "eye", rows, M=columns, k=k)
call("eye", "eye", 3, 4, 1, dtype="i1")
call("eye", "eye", 2, dtype="U2")
call("eye", "eye", -1)
call("eye", "eye", 2, 2, M=2)

models = [add(dtype, np.ones((2, 3), dtype), layout) for dtype, layout in zip(NUMERIC, LAYOUTS * 4)]
models += [ordered[3], *ordered[-3:], add("text", ["ab", "cde"]), [[1, 2], [3, 4]], [0.5], 3]
for a in models:
    for name, *value in [("zeros_like",), ("ones_like",), ("full_like", 2.75)]:
        call("like", name, a, *value)
        call("like", name, a, *value, dtype="i2")
        call("like", name, a, *value, shape=[4, 1])
    call("like", "empty_like", a, using=np.zeros_like)
call("like", "full_like", models[3], [1, 2, 3])
call("like", "full_like", models[3], [1, 2])
call("like", "zeros_like", models[3], shape=[])

fixture.write()

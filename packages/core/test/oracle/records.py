"""Conversions between records and matrices, and changes to a record's fields."""

import json
from pathlib import Path

import numpy as np
from numpy.lib import recfunctions as rf

rng = np.random.default_rng(3)
inputs, calls = [], []


def spec(t):
    if t.subdtype:
        return [spec(t.base), t.shape]
    if t.names is None:
        return t.str
    formats, offsets = [spec(t[name]) for name in t.names], [t.fields[name][1] for name in t.names]
    return {"names": t.names, "formats": formats, "offsets": offsets, "itemsize": t.itemsize, "aligned": t.isalignedstruct}


def fill(a):
    if a.dtype.names is None:
        a[...] = rng.integers(0, 400, a.shape) / 4
    for name in a.dtype.names or ():
        fill(a[name])


def sample(dtype, shape=(3,)):
    inputs.append(np.zeros(shape, dtype))
    fill(inputs[-1])
    return inputs[-1]


def plain(value):
    if isinstance(value, np.ndarray):
        return f"@{next(at for at, a in enumerate(inputs) if a is value)}"
    if isinstance(value, np.dtype):
        return spec(value)
    return [plain(item) for item in value] if isinstance(value, list) else value


def content(a):
    """The bytes of each field in turn, since padding is undefined."""
    return a.tobytes().hex() if a.dtype.names is None else "".join(content(a[name]) for name in a.dtype.names)


def camel(name):
    first, *rest = name.split("_")
    return first + "".join(word.title() for word in rest)


def call(name, *args, **options):
    function = getattr(np.rec, name[4:]) if name.startswith("rec.") else getattr(rf, name)
    result = np.asarray(function(*args, **options))
    is_view = any(np.shares_memory(result, a) for a in inputs)
    tail = [{camel(key): plain(value) for key, value in options.items()}] if options else []
    answer = {"dtype": spec(result.dtype), "shape": result.shape, "content": content(result), "viewStrides": result.strides if is_view else None}
    if options.get("aligned"):
        # NumPy's rec functions keep the layout but lose the flag.
        answer["dtype"]["aligned"] = True
    calls.append([camel(name), plain(list(args)) + tail, answer])


def at(offsets, itemsize):
    return np.dtype({"names": list("xyz")[: len(offsets)], "formats": ["f4"] * len(offsets), "offsets": offsets, "itemsize": itemsize})


nested = np.dtype([("a", "i4"), ("b", [("c", "f4"), ("d", "u2")]), ("e", "f4", (2,))])
types = [np.dtype(text) for text in ["f4,f4,f4", "i4,i4,f4", "f8,f8,u1", ">f4,>f4", "3f4,f4", "f2,i8,?", "f4,", "(2,2)i2,i2"]]
types += [nested, np.dtype([("p", "f4,f4", (2,)), ("q", "f4")]), np.dtype("u1,f8,i2", align=True)]
types += [at([4, 8], 16), at([0, 8, 16], 20), at([8, 4, 0], 12), at([0, 4, 12], 16)]
for t in types:
    for shape in [(3,), (2, 2)]:
        a = sample(t, shape)
        for options in [{}, {"copy": True}, {"dtype": "f8"}, {"dtype": "i2"}]:
            call("structured_to_unstructured", a, **options)
        for code in ["f4", "f8"]:
            call("unstructured_to_structured", sample(code, rf.structured_to_unstructured(a).shape), dtype=t)
    for options in [{}, {"align": True}, {"align": True, "recurse": True}]:
        call("repack_fields", a, **options)
    call("rec.fromarrays", [sample("f8", (3, *t[name].shape)) for name in t.names], dtype=t)

matrix, floats, integers, text = sample("f8", (3, 2)), sample("f4"), sample("i8", (2,)), sample("U4")
pairs, deep, single = sample([("x", "f4"), ("y", "i2")]), sample(nested), sample([("only", "i2")])
for options in [{}, {"names": ["u", "v"]}, {"names": ["u", "v"], "copy": True}, {"align": True}]:
    call("unstructured_to_structured", matrix, **options)
for options in [{}, {"names": "a, b"}, {"names": ["a"]}, {"formats": "i2,S3"}, {"formats": ["u1", "U5"], "aligned": True}, {"byteorder": ">"}]:
    call("rec.fromarrays", [floats, text], **options)
call("rec.fromarrays", matrix, names="a,b,c")
call("rec.fromrecords", [("ab", 1.5, True), ("cde", 2.5, False)], names="s,x,ok")
call("rec.fromrecords", [(1, 2.5), (3, 4.5)], formats="i2,f4")
call("rec.array", [(1, 2.5), (3, 4.5)], dtype=pairs.dtype)
call("rec.array", [floats, text], names="a,b")
call("rec.array", pairs)
call("rec.array", pairs, copy=False)
call("append_fields", pairs, "z", floats, usemask=False)
call("append_fields", pairs, ["n", "t"], [integers, text], usemask=False)
call("append_fields", pairs, ["n", "t"], [integers, floats], dtypes=["i2", "f8"], fill_value=9, usemask=False)
call("append_fields", floats, "z", text, usemask=False)
for names in ["a", "c", ["c", "d"], ["b", "e"]]:
    call("drop_fields", deep, names)
call("rename_fields", deep, {"a": "e", "e": "a", "d": "z"})
for arrays in [[floats, integers], [pairs, text], [single, floats, matrix], [sample([("a", "i4"), ("b", [("c", "f4"), ("d", "u2")])]), pairs], [floats], [pairs]]:
    call("merge_arrays", arrays)
    # NumPy fails to pad while it flattens.
    if len({a.size for a in arrays}) == 1:
        call("merge_arrays", arrays, flatten=True)
call("merge_arrays", [floats, integers], fill_value=7)

fixture = {"inputs": [[spec(a.dtype), a.shape, a.tobytes().hex()] for a in inputs], "calls": calls}
(Path(__file__).parent.parent / "fixtures" / "records.json").write_text(json.dumps(fixture, separators=(",", ":")) + "\n")

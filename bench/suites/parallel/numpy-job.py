"""The operations in NumPy or numexpr, on the values of inputs.js. Takes its settings as JSON, and prints JSON."""

import hashlib
import json
import statistics
import sys
import time

import numpy as np
from numpy.lib.recfunctions import structured_to_unstructured, unstructured_to_structured


def measure(call):
    digest = hashlib.sha1(call().tobytes()).hexdigest()
    samples = []
    end = time.perf_counter() + 0.6
    while len(samples) < 7 or time.perf_counter() < end:
        start = time.perf_counter()
        result = call()
        samples.append(time.perf_counter() - start)
        # Freed off the clock, as the other engines' results are.
        del result
    return {"medianMs": statistics.median(samples) * 1000, "digest": digest}


settings = json.loads(sys.argv[1])
positions = np.arange(settings["values"], dtype="u4")
mixed = positions * np.uint32(0x9E3779B1)
again = (mixed ^ (mixed >> 15)) * np.uint32(0x85EBCA6B)
scrambled = again ^ (again >> 13)

floats = scrambled.view("i4") / 1024
others = positions.astype("f8")
integers = (scrambled % 1000).astype("i4")
mask = floats > 0
wanted = np.array(settings["wanted"], dtype="i4")
dtype = np.dtype("i4,i4,f4")
matrix = floats[: settings["matrixRows"] * 3].reshape(-1, 3)
records = unstructured_to_structured(matrix, dtype)

calls = {
    "copy": floats.copy,
    "f8-i4": lambda: floats.astype("i4"),
    "i4-f8": lambda: integers.astype("f8"),
    "f8-f4": lambda: floats.astype("f4"),
    "greater": lambda: floats > 0,
    "where": lambda: np.where(mask, floats, others),
    "compress": lambda: np.compress(mask, floats),
    "isin": lambda: np.isin(integers, wanted),
    "sum": floats.sum,
    "to-records": lambda: unstructured_to_structured(matrix, dtype),
    "to-matrix": lambda: structured_to_unstructured(records),
    "fused": lambda: np.where(floats > 500, floats * 1.5 + 2, 0).astype("f4"),
}
if settings["engine"] == "numexpr":
    import numexpr

    def fused():
        out = np.empty(floats.shape, "f4")
        return numexpr.evaluate("where(a > 500, a * 1.5 + 2, 0)", {"a": floats}, out=out, casting="same_kind")

    calls = {"fused": fused}
print(json.dumps({name: measure(calls[name]) for name in settings["names"] if name in calls}))

"""The calls of strida-job.js in NumPy. Takes the measure and the number of rows, and prints JSON."""

import hashlib
import json
import statistics
import sys
import time
from functools import partial

import numpy as np
from numpy.lib.recfunctions import structured_to_unstructured, unstructured_to_structured


def median_ms(call, seconds):
    samples = []
    end = time.perf_counter() + seconds
    while len(samples) < 9 or time.perf_counter() < end:
        start = time.perf_counter()
        call()
        samples.append(time.perf_counter() - start)
    return statistics.median(samples) * 1000


def conversions(rows):
    dtype = np.dtype([("index", "i4"), ("timestamp", "i4"), ("volume", "f4")])
    matrix = (np.arange(rows * 3) * 0.37).reshape(rows, 3)
    records = unstructured_to_structured(matrix, dtype)
    calls = {
        "toRecords": lambda: unstructured_to_structured(matrix, dtype),
        "toMatrix": lambda: structured_to_unstructured(records),
        "roundTrip": lambda: structured_to_unstructured(unstructured_to_structured(matrix, dtype)),
    }
    return calls, {"records": records, "matrix": calls["toMatrix"]()}


def products(side):
    a, b = ((np.arange(side * side) % period - 8).reshape(side, side) for period in (17, 23))
    calls = {dtype: partial(np.dot, a.astype(dtype), b.astype(dtype)) for dtype in ("float64", "float32", "int32")}
    return calls, {dtype: call() for dtype, call in calls.items()}


calls, results = {"records": conversions, "dot": products}[sys.argv[1]](int(sys.argv[2]))
digests = {name: hashlib.sha1(a.tobytes()).hexdigest() for name, a in results.items()}
print(json.dumps({"digests": digests, "times": {name: median_ms(call, 1) for name, call in calls.items()}}))

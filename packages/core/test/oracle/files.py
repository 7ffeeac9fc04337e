"""Has NumPy write and read npy, npz and text files, into formats/test/fixtures. Run: python3 files.py"""

import base64
import io
import json
import re
import sys
import warnings
import zipfile
from pathlib import Path

sys.dont_write_bytecode = True
warnings.simplefilter("ignore")

import numpy as np
from printing import DTYPES, randomise, rng, spec

FIXTURES = Path(__file__).parents[3] / "formats/test/fixtures"


def described(a):
    data = base64.b64encode(a.tobytes()).decode()
    return {"dtype": spec(a.dtype), "shape": a.shape, "bytes": data}


def dump(name, items):
    lines = ",\n".join(json.dumps(item, separators=(",", ":")) for item in items)
    (FIXTURES / name).write_text(f"[{lines}]\n")


def npy_cases():
    for dtype in [*DTYPES[:-1], [("__proto__", "i2"), ("é'\\\n", "u1")]]:
        for shape, order, version in [((), "C", None), ((0, 2), "C", None), ((3,), "C", (3, 0)), ((2, 3), "C", None), ((2, 3, 2), "F", None)]:
            a = randomise(np.zeros(shape, dtype, order))
            out = io.BytesIO()
            np.lib.format.write_array(out, a, version)
            yield {**described(a), "npy": base64.b64encode(out.getvalue()).decode(), "usual": version is None}


MIXED = "# stations\n1,2.5,Oslo,true\n\n# more\n-20,1e3,São Paulo,FALSE\n"
READS = [
    *[(text, {"dtype": None, "delimiter": ","}) for text in [
        MIXED, "1,2.5,x\n", "1,,a,true,\n,2.5,,,\n", "1, a ,x\n2, bc,y \n", "a,bc\nd,e\n", "1,2\r\n3,4\r\n",
        "007,1\n+8,2.0\n", "1,NA\n2,3\n", "1,2\n,\n3,4\n", "1,2,\n3,4,\n", '1,"a"\n2,"b\n', "1,x # note\n2,y\n",
        "1,99999999999999999999\n2,1\n", "9007199254740993,1\n1,2\n", "9007199254740993,1\n0.5,2\n", "1,2024-01-02\n2,2024-01-03\n",
        "1,nan\n2,-inf\n", "1,2\r3,4\r", " a,1\n b,2\n", "1,-0\n2,0.5\n", "1,a\n  \n2, \n", "1,5.\n2,.5\n", "1,1.0\n2,2.0\n", "1,1e3\n2,2\n", "5\n",
    ]],
    *[(text, {"dtype": None}) for text in ["1 2.5 a\n3 4 bc\n", "  1   2 a\n 3 4   b  \n", "1\t2\n3 4\n", " a 1\n b 2\n", "1\n2\n"]],
    ("#a b,c-d,,file,a b\n1,2,3,4,5\n", {"delimiter": ",", "names": True}),
    ("title\nx y z\n1 2 a\n3 4 b\nend\n", {"dtype": None, "names": True, "skipHeader": 1, "skipFooter": 1, "usecols": ["z", "x"]}),
    ("1,2,3\n1,2,3,4\n", {"delimiter": ",", "usecols": [0, -1], "names": "a,b,c"}),
    ("x,y\n1,2\n", {"delimiter": ","}),
    ("1.5,x,\n3,4,5\n", {"delimiter": ",", "dtype": "i8"}),
    ("1,,\n3,4,x\n", {"delimiter": ",", "dtype": None, "fillingValues": 9}),
    (",2,\n4,,6\n", {"delimiter": ",", "fillingValues": [7, 8, 9]}),
    (",2\n4,N/A\n", {"delimiter": ",", "dtype": None, "names": "a,b", "missingValues": "N/A", "fillingValues": {"b": 0}}),
    (MIXED, {"delimiter": ",", "dtype": "i2,f4,U4,?", "names": ["n", "x", "s", "b"]}),
    (MIXED, {"delimiter": ",", "dtype": "i2,f4,U4,?", "usecols": [0, 2], "maxRows": 1, "ndmin": 1}),
    ("  1  2 ab\n 12345  c\n", {"delimiter": 3, "dtype": None, "autostrip": True}),
    ("1::2 % c\n3::4\n", {"delimiter": "::", "comments": "%"}),
    ("", {}),
]
STRICT_READS = [
    ("1 2\n3 4\n", {}), ("1 2\n", {}), ("1 2\n", {"ndmin": 2}), ("1\n2\n", {"ndmin": 2}), ("1\n", {"ndmin": 1}), ("", {}),
    ("x\n1,2,3\n4,5,6\n7,8,9\n", {"delimiter": ",", "skiprows": 1, "usecols": [-1, 0], "dtype": "u1", "maxRows": 2}),
    ("1 2 3 4\n5 6 7 8\n", {"dtype": "i4,3f2"}), ("a, b\ncde,f\n", {"dtype": "U", "delimiter": ","}),
    ("2024-01-02 1 0\n1999-12-31 18446744073709551615 2\n", {"dtype": "M8[D],u8,?"}),
    ("-0 1e400 0.1 // c\n# d\n007 inf 1e-320\n", {"comments": ["#", "//"]}),
]


def read_cases():
    for call, reads in [("genfromtxt", READS), ("loadtxt", STRICT_READS)]:
        for text, options in reads:
            keywords = {re.sub("[A-Z]", lambda m: "_" + m[0].lower(), key): value for key, value in options.items()}
            a = getattr(np, call)(io.StringIO(text, newline=None), **keywords)
            yield {"call": call, "text": text, "options": options, **described(a)}


def write_cases():
    edges = [0, -0.0, 0.5, 1.5, 2.5, -0.125, 9.5, 25, 99.5, 1e-5, 1e-4, 123456.5, 999999.5, 1e21, 1e23, 5e-324, 1.7976931348623157e308]
    floats = np.array([*edges, np.nan, -np.inf, *rng.normal(size=20) * 10.0 ** rng.integers(-9, 9, 20)])
    writes = [(floats, {"fmt": fmt}) for fmt in "%.18e %f %.0f %.2f %.0e %.1E %g %.1g %#g %.17G %+012.3f %-9.1e| %#.0f %.120f %.110e %s".split()]
    writes += [(np.array([0, -7, 255, 2**63 - 1, -(2**63)]), {"fmt": fmt}) for fmt in ["%d", "% 5i", "%05d", "%.3d", "%#X", "%o", "%e", "%s"]]
    writes += [
        (np.array([-0.5, 2.9, -2.9, 1e22]), {"fmt": "%d"}),
        (np.array([(1, 2.5, "é😀", True, 0.1)], "i4,f8,U2,?,f4"), {"fmt": "%d,%e,%s,%d,%f"}),
        (np.array([(True, "abc", "2024-01-02", 0.1)], "?,U3,M8[D],f4"), {"fmt": ["%s", "%5.2s", "%s", "%s"], "delimiter": ";"}),
        (np.arange(6.0).reshape(2, 3), {"header": "a\nb", "footer": "end", "newline": "\r\n"}),
    ]
    for a, options in writes:
        out = io.StringIO()
        np.savetxt(out, a, **options)
        yield {**described(a), "options": options, "text": out.getvalue()}


dump("npy.json", npy_cases())
dump("text-reads.json", read_cases())
dump("text-writes.json", write_cases())
arrays = {"grid": np.arange(6, dtype="i4").reshape(2, 3).T, "größe": np.array([(1.5, "a")], "f4,U1")}
np.savez(FIXTURES / "stored.npz", **arrays)
np.savez_compressed(FIXTURES / "deflated.npz", **arrays)
np.save(FIXTURES / "objects.npy", np.array([None]))
# A lower limit gives a small file the records of one over 4 GB.
zipfile.ZIP64_LIMIT = 1
np.savez_compressed(FIXTURES / "zip64.npz", **arrays)

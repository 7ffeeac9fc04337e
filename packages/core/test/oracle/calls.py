"""Records calls and NumPy's answers to them, in the form that ../recorded-calls.ts replays."""

import hashlib
import json
import pathlib
import warnings

import numpy as np

warnings.simplefilter("ignore")

LAYOUTS = ("plain", "strided", "swapped")
NUMERIC = "? i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8".split()
THROWS = "throws"


def spelled(dtype):
    return [[name, dtype[name].str] for name in dtype.names] if dtype.names else dtype.str


def camel(name):
    first, *rest = name.split("_")
    return first + "".join(word.title() for word in rest)


def answer(result, operand=None):
    """A result as one line: long contents become a digest, and every NaN the same NaN."""
    if isinstance(result, (tuple, list)):
        return [answer(item) for item in result]
    if isinstance(result, np.generic):
        if result.dtype.kind == "f":
            return "number " + np.array(np.nan if np.isnan(result) else result, ">f8").tobytes().hex()
        return str(result.item()).lower()
    data = result.copy()
    if data.dtype.kind == "f":
        data[np.isnan(data)] = np.nan
    data = data.tobytes()
    content = data.hex() if len(data) <= 8 else "#" + hashlib.sha1(data).hexdigest()[:12]
    dtype = ",".join(field[1] for field in result.dtype.descr)
    line = f"{dtype} ({','.join(map(str, result.shape))}) {content}"
    if operand is None or result.size == 0:
        return line
    # The stride of an axis of one item is never used.
    strides = [stride for stride, length in zip(result.strides, result.shape) if length > 1]
    flags = "C" * result.flags.c_contiguous + "F" * result.flags.f_contiguous
    owner = "view" if np.shares_memory(result, operand) else "copy"
    return f"{line} {owner} ({','.join(map(str, strides))}) {flags}"


class Fixture:
    def __init__(self, name):
        self.name, self.arrays, self.inputs, self.groups = name, {}, {}, {}

    def add(self, name, values, layout="plain"):
        """Stores an input in a layout, and returns the name by which calls refer to it."""
        values = np.array(values, order="C")
        if layout == "swapped":
            values = values.astype(values.dtype.newbyteorder())
        base, offset, strides = values, 0, values.strides
        if layout == "strided":
            base = np.repeat(values[..., ::-1], 2, axis=-1)
            offset = max(base.shape[-1] - 1, 0) * base.itemsize * (base.size > 0)
            strides = (*base.strides[:-1], -2 * base.itemsize)
        if layout == "fortran":
            base = values.T.copy()
            strides = base.strides[::-1]
        return self._store(f"@{name} {layout}", base, values.shape, offset, strides, hex=base.tobytes().hex())

    def add_large(self, dtype, shape, layout):
        """Like `add`, with values that the tests work out for themselves."""
        dtype = np.dtype(dtype).newbyteorder() if layout == "swapped" else np.dtype(dtype)
        step = 2 if layout == "strided" else 1
        count = int(np.prod(shape)) * step
        base = ((np.arange(count) * 2654435761 % 2**32) / 33554467 - 20).astype(dtype)
        strides = [stride * step for stride in np.empty(shape, dtype, "F" if layout == "fortran" else "C").strides]
        return self._store(f"@{dtype.str}{list(shape)} {layout}", base, shape, 0, strides, count=count)

    def _store(self, name, base, shape, offset, strides, **content):
        self.arrays[name] = np.ndarray(shape, base.dtype, base, offset, strides)
        self.inputs[name] = dict(dtype=spelled(base.dtype), shape=shape, offset=offset, strides=strides, **content)
        return name

    def _resolve(self, value):
        if isinstance(value, list):
            return [self._resolve(item) for item in value]
        return self.arrays.get(value, value) if isinstance(value, str) else value

    def call(self, group, name, *args, using=None, layout=False, refused=False, **options):
        """`.name` is a method. `using` stands in where Python has syntax; `refused` marks an undefined result."""
        values = self._resolve(list(args))
        function = using or getattr(np.ndarray if name[0] == "." else np, name.lstrip("."))
        try:
            expected = THROWS if refused else answer(function(*values, **options), values[0] if layout else None)
        except (ValueError, TypeError, IndexError, ArithmeticError):
            expected = THROWS
        tail = [{camel(key): value for key, value in options.items()}] if options else []
        self.groups.setdefault(group, []).append([camel(name), [*args, *tail], expected])

    def write(self):
        # Calls name an input by its position, which keeps the file small.
        numbers = {name: f"@{at}" for at, name in enumerate(self.inputs)}

        def shortened(value):
            if isinstance(value, list):
                return [shortened(item) for item in value]
            return numbers.get(value, value) if isinstance(value, str) else value

        def lines(items):
            return "[\n" + ",\n".join(json.dumps(item, separators=(",", ":")) for item in items) + "\n]"

        inputs = lines({"name": name[1:], **entry} for name, entry in self.inputs.items())
        groups = ",\n".join(f"{json.dumps(title)}:{lines(shortened(calls))}" for title, calls in self.groups.items())
        path = pathlib.Path(__file__).parent.parent / "fixtures" / f"{self.name}.json"
        path.write_text(f'{{"numpy":"{np.__version__}","inputs":{inputs},"groups":{{\n{groups}}}}}\n')

import { NDArray, type ArrayLike } from '../array/ndarray.ts';
import type { ArrayParts } from '../array/strided.ts';
import type { Dtype } from '../dtype/dtype.ts';
import type { FieldStorage } from '../dtype/storage.ts';

// A field of such a name hides the method. Every new member of NDArray goes here, or it would take a field from users' programs.
const YIELDING = [
  'all',
  'any',
  'argmax',
  'argmin',
  'clip',
  'cumprod',
  'cumsum',
  'getfield',
  'prod',
  'round',
  'std',
  'var',
] as const;

type Reserved = Exclude<keyof NDArray, (typeof YIELDING)[number]>;

/** Records whose fields are also properties: `points.x` is `points.field('x')`. Members such as `shape` come first. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it is known only where the dtype is a literal
export type RecArray<Value, Stored = any> = NDArray<Value, Stored> & {
  readonly [Name in keyof Value as Exclude<Name, Reserved>]: NDArray<Value[Name], FieldStorage<Stored, Name>>;
};

const accessors = new WeakMap<Dtype, PropertyDescriptorMap>();

function accessor(name: string): PropertyDescriptor {
  return {
    get(this: NDArray): NDArray {
      return this.field(name);
    },
    set(this: NDArray, value: ArrayLike): void {
      this.field(name).assign(value);
    },
  };
}

class RecordArray extends NDArray {
  constructor(parts: ArrayParts) {
    super(parts);
    const { names } = this.dtype;
    // Views are made by their parent's class, and that of a plain field is a plain array.
    if (!names) return new NDArray(parts);
    let properties = accessors.get(this.dtype);
    if (!properties) {
      const isFree = (name: string): boolean => !(name in this) || YIELDING.includes(name as never);
      properties = Object.fromEntries(names.filter(isFree).map((name) => [name, accessor(name)]));
      accessors.set(this.dtype, properties);
    }
    Object.defineProperties(this, properties);
  }
}

/** The same items on the same memory, with fields as properties. */
export function asRecArray<Value>(records: NDArray<Value>): RecArray<Value> {
  return new RecordArray(records) as RecArray<Value>;
}

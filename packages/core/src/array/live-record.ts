import type { StridedArray } from './strided.ts';

const ITEM = Symbol('item');

/** A 0-d NDArray of records. */
interface RecordItem extends StridedArray {
  field(name: string): { get(): unknown; assign(value: unknown): unknown };
}

interface LiveRecord {
  [ITEM]: RecordItem;
}

const propertiesOf = new WeakMap<object, PropertyDescriptorMap>();

function describeFields(names: readonly string[]): PropertyDescriptorMap {
  const fields = names.map((name): [string, PropertyDescriptor] => [
    name,
    {
      enumerable: true,
      get(this: LiveRecord): unknown {
        return this[ITEM].field(name).get();
      },
      set(this: LiveRecord, value: unknown): void {
        this[ITEM].field(name).assign(value);
      },
    },
  ]);
  const values = {
    value(this: LiveRecord): object {
      return { ...this };
    },
  };
  return { ...Object.fromEntries(fields), [Symbol.for('nodejs.util.inspect.custom')]: values };
}

/** An object whose properties read and write the fields of a 0-d array. A misspelt one cannot be set. */
export function liveRecord(item: RecordItem): object {
  const { dtype } = item;
  if (!propertiesOf.has(dtype)) propertiesOf.set(dtype, describeFields(dtype.names!));
  const record = Object.defineProperties({}, propertiesOf.get(dtype)!);
  return Object.preventExtensions(Object.defineProperty(record, ITEM, { value: item }));
}

/** The 0-d array behind a live record. */
export function itemOfRecord(value: unknown): StridedArray | undefined {
  return (value as Partial<LiveRecord> | null | undefined)?.[ITEM];
}

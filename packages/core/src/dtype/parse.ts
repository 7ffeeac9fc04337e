import {
  checkOptions,
  checkValue,
  invalidArgument,
  isRecord,
  plural,
  rule,
  shown,
  type Rule,
} from '@strida/runtime';
import type { ShapeLike } from '../array/shape.ts';
import { Dtype } from './dtype.ts';
import {
  checkCount,
  checkLimit,
  leastItemsize,
  MAX_DEPTH,
  MAX_FIELDS,
  packedDtype,
  placeFields,
  recordDtype,
  subarrayDtype,
} from './layout.ts';
import { objectDtypeError, parseText } from './parse-text.ts';
import type { ValueOf } from './value-of.ts';

/** A record with its layout spelled out. */
export interface RecordSpec {
  /** The fields' names, in order. */
  readonly names: readonly string[];
  /** Each field's dtype. */
  readonly formats: readonly DtypeLike[];
  /** Each field's first byte; side by side by default. */
  readonly offsets?: readonly number[];
  /** The bytes in a record; by default just enough. */
  readonly itemsize?: number;
  /** Pads the fields as in a C struct. */
  readonly aligned?: boolean;
}

/** Any spelling of a dtype: text, `[name, format, shape?]` entries, `[base, shape]`, a layout, or a typed-array class. */
export type DtypeLike =
  | Dtype
  | string
  | RecordSpec
  | readonly [DtypeLike, ShapeLike]
  | readonly (readonly [string, DtypeLike] | readonly [string, DtypeLike, ShapeLike])[]
  | { readonly BYTES_PER_ELEMENT: number; new (length: number): ArrayBufferView };

const LIST: Rule = { expects: 'an array', accepts: Array.isArray };
const CACHED_TEXTS = 512;
const cache = new Map<string, Dtype>();

function fromText(text: string, align: boolean): Dtype {
  if (align) return parseText(text, true);
  let parsed = cache.get(text);
  if (parsed === undefined) {
    parsed = parseText(text, false);
    if (cache.size === CACHED_TEXTS) cache.clear();
    if (text.length < 256) cache.set(text, parsed);
  }
  return parsed;
}

function withShape(base: Dtype, shape: unknown): Dtype {
  if (Array.isArray(shape)) return subarrayDtype(base, shape);
  checkCount('The shape of a sub-array', shape);
  // As in NumPy, ['U', 10] is 'U10'.
  const unsized = base.itemsize === 0 && !base.names && !base.subdtype;
  return unsized ? fromText(`${base.str.slice(0, 2)}${shape}`, false) : subarrayDtype(base, [shape]);
}

/** Parses one spec, counting fields as it goes so that a cyclic or vast one stops early. */
class SpecParser {
  private fields = 0;

  parse(spec: unknown, align: boolean, depth: number): Dtype {
    if (typeof spec === 'string') return fromText(spec, align);
    if (spec instanceof Dtype) return spec;
    checkLimit('levels of nesting', depth, 2 * MAX_DEPTH);
    if (Array.isArray(spec)) {
      const [base, shape] = spec as unknown[];
      const isShape = Array.isArray(shape)
        ? shape.every((n) => typeof n === 'number')
        : typeof shape === 'number';
      if (spec.length === 2 && isShape) return withShape(this.parse(base, align, depth + 1), shape);
      return this.fromEntries(spec, align, depth);
    }
    if (isRecord(spec)) return this.fromLayout(spec as unknown as RecordSpec, align, depth);
    if (spec === Object) throw objectDtypeError();
    const typed =
      typeof spec === 'function' && /^(?:Big)?((?:Int|Uint|Float)\d+)(?:Clamped)?Array$/.exec(spec.name);
    if (typed) return fromText(typed[1].toLowerCase(), false);
    throw invalidArgument(
      `A dtype is text such as 'f4', a list of [name, format] or { names, formats }, not ${shown(spec)}.`,
    );
  }

  private fromEntries(entries: unknown[], align: boolean, depth: number): Dtype {
    checkLimit('fields', (this.fields += entries.length), MAX_FIELDS);
    const members = Array.from(entries, (entry, index) => {
      if (!Array.isArray(entry) || entry.length < 2 || entry.length > 3 || typeof entry[0] !== 'string')
        throw invalidArgument(
          `DtypeField ${index} of the dtype must be [name, format] or [name, format, shape], not ${shown(entry)}.`,
        );
      const base = this.parse(entry[1], align, depth + 1);
      return { name: entry[0] || `f${index}`, dtype: entry.length === 3 ? withShape(base, entry[2]) : base };
    });
    return packedDtype(members, align);
  }

  private fromLayout(spec: RecordSpec, align: boolean, depth: number): Dtype {
    checkOptions(spec, {
      names: rule.texts,
      formats: LIST,
      offsets: LIST,
      itemsize: rule.integer(0),
      aligned: rule.boolean,
    });
    const { names, formats, offsets, aligned = align } = spec;
    checkValue('names', names, rule.texts);
    checkValue('formats', formats, LIST);
    checkLimit('fields', (this.fields += names.length), MAX_FIELDS);
    for (const [noun, list] of [
      ['format', formats],
      ['offset', offsets],
    ] as const) {
      if (list && list.length !== names.length)
        throw invalidArgument(
          `The dtype has ${plural(names.length, 'name')} but ${plural(list.length, noun)}.`,
        );
    }
    const members = Array.from(names, (name, index) => ({
      name,
      dtype: this.parse(formats[index], aligned, depth + 1),
    }));
    const fieldList = offsets
      ? members.map((member, index) => {
          checkCount('An offset', offsets[index]);
          return { ...member, offset: offsets[index] };
        })
      : placeFields(members, aligned);
    return recordDtype(fieldList, spec.itemsize ?? leastItemsize(fieldList, aligned), aligned);
  }
}

/** The dtype for any of NumPy's spellings. */
export function dtype<const Spec extends DtypeLike>(
  spec: Spec,
  options?: {
    /** Pads the fields as in a C struct. */
    align?: boolean;
  },
): Dtype<ValueOf<Spec>> {
  if (options !== undefined) checkOptions(options, { align: rule.boolean });
  if (spec instanceof Dtype) return spec as Dtype<ValueOf<Spec>>;
  const align = options?.align ?? false;
  const parsed = typeof spec === 'string' ? fromText(spec, align) : new SpecParser().parse(spec, align, 0);
  return parsed as Dtype<ValueOf<Spec>>;
}

import { checkValue, rule, typeMismatch, type Rule } from '@strida/runtime';
import { isoLength, UNITS } from './datetime.ts';
import { packedDtype, subarrayDtype, toDtype, type Dtype, type DtypeLike } from './dtype.ts';
import { isNumeric, isText } from './kinds.ts';

/** How much a cast may change: nothing, the byte order, no value, within a kind, or anything. */
export type Casting = 'no' | 'equiv' | 'safe' | 'same_kind' | 'unsafe';

const CASTINGS: readonly Casting[] = ['no', 'equiv', 'safe', 'same_kind', 'unsafe'];
const [NO, EQUIV, SAFE, SAME_KIND, UNSAFE, NEVER] = [0, 1, 2, 3, 4, 5];
export const castingRule: Rule = rule.oneOf(...CASTINGS);

const NUMBER_KINDS = 'buif';
const NUMBERS_BY_SIZE = ['b1', 'u1', 'i1', 'u2', 'i2', 'f2', 'u4', 'i4', 'f4', 'u8', 'i8', 'f8'];
const DIGITS: Record<number, number> = { 1: 3, 2: 5, 4: 10, 8: 20 };

/** The characters that NumPy sets aside for a value of this type as text. */
export function textLength(type: Dtype): number {
  if (type.kind === 'b') return 5;
  if (type.kind === 'f') return 32;
  if (type.kind === 'M') return isoLength(type.unit);
  if (type.kind === 'u' || type.kind === 'i') return DIGITS[type.itemsize] + (type.kind === 'i' ? 1 : 0);
  return type.kind === 'U' ? type.itemsize / 4 : type.itemsize;
}

function numberLevel(from: Dtype, to: Dtype): number {
  if (NUMBER_KINDS.indexOf(from.kind) > NUMBER_KINDS.indexOf(to.kind)) return UNSAFE;
  if (from.kind === 'b' || (to.kind === 'f' && to.itemsize === 8)) return SAFE;
  return to.itemsize > from.itemsize || (to.itemsize === from.itemsize && to.kind === from.kind)
    ? SAFE
    : SAME_KIND;
}

function recordLevel(from: Dtype, to: Dtype): number {
  if (from.fieldList.length !== to.fieldList.length) return NEVER;
  let worst = from.itemsize === to.itemsize ? NO : EQUIV;
  for (const [index, field] of from.fieldList.entries()) {
    const other = to.fieldList[index];
    const placing = field.name !== other.name ? SAFE : field.offset !== other.offset ? EQUIV : NO;
    worst = Math.max(worst, placing, level(field.dtype, other.dtype));
  }
  return worst;
}

function level(from: Dtype, to: Dtype): number {
  if (from.subdtype || to.subdtype) {
    const shaping = String(from.shape) === String(to.shape) ? NO : from.subdtype ? UNSAFE : SAFE;
    return Math.max(shaping, level(from.base, to.base));
  }
  if (from.names && to.names) return recordLevel(from, to);
  if (from.names)
    return from.names.length === 1 ? Math.max(UNSAFE, level(from.fieldList[0].dtype, to)) : NEVER;
  if (to.names) return UNSAFE;
  const unsized = to.itemsize === 0;
  if (from.kind === to.kind && from.unit === to.unit && (from.itemsize === to.itemsize || unsized))
    return from.byteorder === to.byteorder ? NO : EQUIV;
  if (to.kind === 'V')
    return unsized || to.itemsize >= from.itemsize ? SAFE : from.kind === 'V' ? SAME_KIND : UNSAFE;
  if (isNumeric(from) && isNumeric(to)) return numberLevel(from, to);
  if (isText(to) && (isNumeric(from) || from.kind === 'S' || from.kind === to.kind))
    return unsized || textLength(to) >= textLength(from) ? SAFE : SAME_KIND;
  if (from.kind === 'M' && to.kind === 'M' && to.unit !== '')
    return UNITS.indexOf(from.unit) <= UNITS.indexOf(to.unit) ? SAFE : SAME_KIND;
  return UNSAFE;
}

/** Whether the `casting` rule allows a cast from one dtype to the other. */
export function canCast(from: DtypeLike, to: DtypeLike, casting: Casting = 'safe'): boolean {
  checkValue('casting', casting, castingRule);
  return level(toDtype(from), toDtype(to)) <= CASTINGS.indexOf(casting);
}

/** The smallest dtype, in native byte order, to which both can be cast safely. */
export function promoteTypes(first: DtypeLike, second: DtypeLike): Dtype {
  const a = toDtype(first);
  const b = toDtype(second);
  if (isNumeric(a) && isNumeric(b)) {
    if (a === b && a.isnative) return a;
    for (const code of NUMBERS_BY_SIZE) {
      const common = toDtype(code);
      if (numberLevel(a, common) === SAFE && numberLevel(b, common) === SAFE) return common;
    }
  }
  if ([a, b].every((type) => isText(type) || isNumeric(type)))
    return toDtype(
      `${a.kind === 'U' || b.kind === 'U' ? 'U' : 'S'}${Math.max(textLength(a), textLength(b))}`,
    );
  if (a.kind === 'M' && b.kind === 'M')
    return (UNITS.indexOf(a.unit) > UNITS.indexOf(b.unit) ? a : b).newbyteorder('=');
  if (a.subdtype || b.subdtype) {
    if (String(a.shape) === String(b.shape)) return subarrayDtype(promoteTypes(a.base, b.base), a.shape);
  } else if (a.names && b.names) {
    if (a.names.length === b.names.length && a.names.every((name, index) => name === b.names![index])) {
      const members = a.fieldList.map(({ name, dtype }, index) => ({
        name,
        dtype: promoteTypes(dtype, b.fieldList[index].dtype),
      }));
      return packedDtype(members, a.isalignedstruct || b.isalignedstruct);
    }
  } else if (a.equals(b)) return a;
  throw typeMismatch(
    `${a.toString()} and ${b.toString()} have no common dtype. Convert one with astype first.`,
  );
}

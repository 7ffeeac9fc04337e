import * as core from '@strida/core';
import * as formats from '@strida/formats';
import { strict } from '@strida/runtime';

export {
  Dtype,
  linalg,
  ma,
  NDArray,
  random,
  rec,
  type ArrayLike,
  type Casting,
  type DtypeLike,
  type MaskedArray,
  type NDArrayOf,
  type RandomGenerator,
  type RecArray,
  type StoredAs,
  type ValueOf,
} from '@strida/core';
export { StridaError } from '@strida/runtime';

/** The word for a new axis in a slice's text. */
export const newaxis = 'newaxis';

export const abs = strict('abs', core.abs, 2);
export const add = strict('add', core.add, 3);
export const all = strict('all', core.all, 2);
export const allclose = strict('allclose', core.allclose, 3);
export const any = strict('any', core.any, 2);
export const appendFields = strict('appendFields', core.appendFields, 4);
export const arange = strict('arange', core.arange, 4);
export const arctan2 = strict('arctan2', core.arctan2, 3);
export const argmax = strict('argmax', core.argmax, 2);
export const argmin = strict('argmin', core.argmin, 2);
export const argsort = strict('argsort', core.argsort, 2);
export const array = strict('array', core.array, 2);
export const array2string = strict('array2string', core.array2string, 2);
export const arraySplit = strict('arraySplit', core.arraySplit, 3);
export const asarray = strict('asarray', core.asarray, 2);
export const atleast1d = strict('atleast1d', core.atleast1d, 1);
export const atleast2d = strict('atleast2d', core.atleast2d, 1);
export const bincount = strict('bincount', core.bincount, 2);
export const bitwiseAnd = strict('bitwiseAnd', core.bitwiseAnd, 3);
export const bitwiseNot = strict('bitwiseNot', core.invert, 2);
export const bitwiseOr = strict('bitwiseOr', core.bitwiseOr, 3);
export const bitwiseXor = strict('bitwiseXor', core.bitwiseXor, 3);
export const broadcastTo = strict('broadcastTo', core.broadcastTo, 2);
export const canCast = strict('canCast', core.canCast, 3);
export const ceil = strict('ceil', core.ceil, 2);
export const clip = strict('clip', core.clip, 4);
export const columnStack = strict('columnStack', core.columnStack, 1);
export const compress = strict('compress', core.compress, 3);
export const concatenate = strict('concatenate', core.concatenate, 2);
export const copyto = strict('copyto', core.copyto, 3);
export const cos = strict('cos', core.cos, 2);
export const cumprod = strict('cumprod', core.cumprod, 2);
export const cumsum = strict('cumsum', core.cumsum, 2);
export const diff = strict('diff', core.diff, 2);
export const divide = strict('divide', core.divide, 3);
export const dot = strict('dot', core.dot, 2);
export const dropFields = strict('dropFields', core.dropFields, 3);
export const dstack = strict('dstack', core.dstack, 1);
export const dtype = strict('dtype', core.dtype, 2);
export const empty = strict('empty', core.empty, 2);
export const emptyLike = strict('emptyLike', core.emptyLike, 2);
export const equal = strict('equal', core.equal, 3);
export const exp = strict('exp', core.exp, 2);
export const eye = strict('eye', core.eye, 4);
export const floor = strict('floor', core.floor, 2);
export const floorDivide = strict('floorDivide', core.floorDivide, 3);
export const frombuffer = strict('frombuffer', core.frombuffer, 2);
export const fromfile = strict('fromfile', core.fromfile, 2);
export const fromfileChunks = strict('fromfileChunks', core.fromfileChunks, 2);
export const fromiter = strict('fromiter', core.fromiter, 2);
export const full = strict('full', core.full, 3);
export const fullLike = strict('fullLike', core.fullLike, 3);
export const genfromtxt = strict('genfromtxt', formats.genfromtxt, 2);
export const getPrintoptions = strict('getPrintoptions', core.getPrintoptions, 0);
export const greater = strict('greater', core.greater, 3);
export const greaterEqual = strict('greaterEqual', core.greaterEqual, 3);
export const histogram = strict('histogram', core.histogram, 2);
export const hstack = strict('hstack', core.hstack, 1);
export const intersect1d = strict('intersect1d', core.intersect1d, 3);
export const invert = strict('invert', core.invert, 2);
export const isclose = strict('isclose', core.isclose, 3);
export const isfinite = strict('isfinite', core.isfinite, 2);
export const isin = strict('isin', core.isin, 3);
export const isinf = strict('isinf', core.isinf, 2);
export const isnan = strict('isnan', core.isnan, 2);
export const leftShift = strict('leftShift', core.leftShift, 3);
export const less = strict('less', core.less, 3);
export const lessEqual = strict('lessEqual', core.lessEqual, 3);
export const linspace = strict('linspace', core.linspace, 4);
export const load = strict('load', formats.load, 1);
export const loadtxt = strict('loadtxt', formats.loadtxt, 2);
export const log = strict('log', core.log, 2);
export const log10 = strict('log10', core.log10, 2);
export const log2 = strict('log2', core.log2, 2);
export const logicalAnd = strict('logicalAnd', core.logicalAnd, 3);
export const logicalNot = strict('logicalNot', core.logicalNot, 2);
export const logicalOr = strict('logicalOr', core.logicalOr, 3);
export const logicalXor = strict('logicalXor', core.logicalXor, 3);
export const max = strict('max', core.max, 2);
export const maximum = strict('maximum', core.maximum, 3);
export const mean = strict('mean', core.mean, 2);
export const median = strict('median', core.median, 2);
export const mergeArrays = strict('mergeArrays', core.mergeArrays, 2);
export const min = strict('min', core.min, 2);
export const minimum = strict('minimum', core.minimum, 3);
export const mod = strict('mod', core.mod, 3);
export const multiply = strict('multiply', core.multiply, 3);
export const nanargmax = strict('nanargmax', core.nanargmax, 2);
export const nanargmin = strict('nanargmin', core.nanargmin, 2);
export const nancumprod = strict('nancumprod', core.nancumprod, 2);
export const nancumsum = strict('nancumsum', core.nancumsum, 2);
export const nanmax = strict('nanmax', core.nanmax, 2);
export const nanmean = strict('nanmean', core.nanmean, 2);
export const nanmedian = strict('nanmedian', core.nanmedian, 2);
export const nanmin = strict('nanmin', core.nanmin, 2);
export const nanpercentile = strict('nanpercentile', core.nanpercentile, 3);
export const nanprod = strict('nanprod', core.nanprod, 2);
export const nanquantile = strict('nanquantile', core.nanquantile, 3);
export const nanstd = strict('nanstd', core.nanstd, 2);
export const nansum = strict('nansum', core.nansum, 2);
export const nanvar = strict('nanvar', core.nanvar, 2);
export const ndarray = strict('ndarray', core.ndarray, 2);
export const negative = strict('negative', core.negative, 2);
export const nonzero = strict('nonzero', core.nonzero, 1);
export const notEqual = strict('notEqual', core.notEqual, 3);
export const ones = strict('ones', core.ones, 2);
export const onesLike = strict('onesLike', core.onesLike, 2);
export const percentile = strict('percentile', core.percentile, 3);
export const power = strict('power', core.power, 3);
export const prod = strict('prod', core.prod, 2);
export const promoteTypes = strict('promoteTypes', core.promoteTypes, 2);
export const quantile = strict('quantile', core.quantile, 3);
export const renameFields = strict('renameFields', core.renameFields, 2);
export const repackFields = strict('repackFields', core.repackFields, 2);
export const rightShift = strict('rightShift', core.rightShift, 3);
export const round = strict('round', core.round, 3);
export const save = strict('save', formats.save, 2);
export const savetxt = strict('savetxt', formats.savetxt, 3);
export const savez = strict('savez', formats.savez, 2);
export const savezCompressed = strict('savezCompressed', formats.savezCompressed, 2);
export const searchsorted = strict('searchsorted', core.searchsorted, 3);
export const setPrintoptions = strict('setPrintoptions', core.setPrintoptions, 1);
export const sign = strict('sign', core.sign, 2);
export const sin = strict('sin', core.sin, 2);
export const sort = strict('sort', core.sort, 2);
export const split = strict('split', core.split, 3);
export const sqrt = strict('sqrt', core.sqrt, 2);
export const stack = strict('stack', core.stack, 2);
export const std = strict('std', core.std, 2);
export const structuredToUnstructured = strict('structuredToUnstructured', core.structuredToUnstructured, 2);
export const subtract = strict('subtract', core.subtract, 3);
export const sum = strict('sum', core.sum, 2);
export const take = strict('take', core.take, 3);
export const tan = strict('tan', core.tan, 2);
export const unique = strict('unique', core.unique, 2);
export const unstructuredToStructured = strict('unstructuredToStructured', core.unstructuredToStructured, 2);
export const vstack = strict('vstack', core.vstack, 1);
export const where = strict('where', core.where, 3);
export const zeros = strict('zeros', core.zeros, 2);
export const zerosLike = strict('zerosLike', core.zerosLike, 2);

// `var` is a reserved word, which only an export may take as its name.
const variance = strict('var', core.variance, 2);
export { variance as var };

// What the stored files hold. They were written from these values, so neither may change.
const at = (text) => new Date(text);

/** A column of each type, named for it. */
export const COLUMNS = {
  bool: [true, null, false, true],
  string: ['', null, 'é",\\\n😀', '=1+1'],
  int8: [-128, null, 127, 0],
  int16: [-32768, null, 32767, 0],
  int32: [-(2 ** 31), null, 2 ** 31 - 1, 0],
  int64: [-(2n ** 63n), null, 2n ** 63n - 1n, 0n],
  uint8: [0, 7, 255, null],
  uint16: [0, null, 65535, 1],
  uint32: [0, null, 2 ** 32 - 1, 1],
  uint64: [0n, null, 2n ** 64n - 1n, 1n],
  float32: [-Infinity, null, 3.4028234663852886e38, Math.fround(0.1)],
  float64: [NaN, null, 5e-324, -0],
  date: [at('0001-01-01'), null, at('9999-12-31'), at('1969-12-31')],
  timestamp: [at('1969-12-31T23:59:59.999Z'), null, at('9999-12-31T23:59:59Z'), at('2024-02-29')],
  timestamptz: [at('0001-06-01T12:00:00Z'), null, at('2038-01-19T03:14:08.001Z'), at('1970-01-01')],
};
export const SCHEMA = Object.fromEntries(Object.keys(COLUMNS).map((type) => [type, type]));

export const RECORD_DTYPE = [
  ['id', '>i8'],
  ['xy', 'f4', [2]],
  ['name', 'U4'],
  ['day', 'M8[D]'],
];
export const RECORDS = [
  [2n ** 63n - 1n, [0.5, -1], 'é😀', at('2024-02-29')],
  [-1n, [2, NaN], '', null],
];
export const MATRIX = [
  [0.1, -2],
  [1e300, 5e-324],
];

/** The rows of the cluster's input, orders.csv. */
export const ORDERS = Array.from({ length: 480 }, (_, id) => ({
  id,
  shop: ['north', 'south', 'east'][id % 3],
  price: id / 4,
  day: at(`2024-03-${10 + (id % 19)}`),
}));
export const SHOPS = { shop: ['north', 'south', 'east'], staff: [3, 5, 8] };

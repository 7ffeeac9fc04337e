/** Marsaglia's xorshift128: the same seed gives the same data on every machine. */
export function seededRandom(seed) {
  let [x, y, z, w] = [seed, 362436069, 521288629, 88675123];
  function next() {
    const t = x ^ (x << 11);
    x = y;
    y = z;
    z = w;
    w ^= (w >>> 19) ^ t ^ (t >>> 8);
    return w >>> 0;
  }
  /** In [0, 1), with all 53 bits drawn. */
  const fraction = () => ((next() >>> 11) * 2 ** 32 + next()) / 2 ** 53;
  /** From `low` to `high`, both included. */
  const integer = (low, high) => low + Math.floor(fraction() * (high - low + 1));
  return { fraction, integer, pick: (items) => items[integer(0, items.length - 1)] };
}

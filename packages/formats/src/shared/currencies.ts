// A column of amounts has one currency, its first. A chunk that is read before that is known takes its own first
// one, and is read again if that proves to be another.

/** By column name, for those in which one has been seen. It is JSON, for cluster jobs. */
export type Currencies = readonly (readonly [column: string, currency: string])[];

export function currenciesClash(known: Currencies, found: Currencies = []): boolean {
  const first = new Map(known);
  return found.some(([column, currency]) => currency !== (first.get(column) ?? currency));
}

/** With those that a chunk has found, unless they clash. */
export function withCurrencies(known: Currencies, found: Currencies = []): Currencies {
  return found.length === 0 ? known : [...new Map([...found, ...known])];
}

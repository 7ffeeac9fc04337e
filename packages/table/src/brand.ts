/**
 * Makes `instanceof` test for a registered symbol, so that two copies of the library agree, and has
 * `console.log` show `toString()`. It is done from outside so that neither shows in the class's type.
 */
export function brandClass(owner: { name: string; prototype: object }, brand: symbol): void {
  // So that an instance is not taken for an object of options.
  Object.defineProperty(owner.prototype, Symbol.toStringTag, { value: owner.name });
  Object.defineProperty(owner, Symbol.hasInstance, {
    value: (value: unknown) => typeof value === 'object' && value !== null && brand in value,
  });
  Object.defineProperty(owner.prototype, Symbol.for('nodejs.util.inspect.custom'), {
    value(this: { toString(): string }) {
      return brand in this ? this.toString() : this;
    },
  });
}

/** What an instance keeps under its brand. */
export function stateUnder<State>(brand: symbol, instance: object): State {
  return (instance as Record<symbol, State>)[brand];
}

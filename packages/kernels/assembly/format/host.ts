// Big numbers are left to JavaScript. format-kernel.ts supplies this.

/** Stores the first 128 bits of a power of ten, rounded up, with the low half first. */
export declare function storeWidePowerOfTen(exponent: i32, at: usize): void;

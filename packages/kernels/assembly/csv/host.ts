// The rare cases that need big numbers or Unicode's tables are left to JavaScript. csv-kernel.ts supplies these.

/** `Number()` of the ASCII text between two addresses. */
export declare function parseNumber(start: usize, end: usize): f64;
/** Whether the whole number between two addresses is exactly `value`. */
export declare function isExactly(start: usize, end: usize, value: f64): bool;
/** Whether `value` prints as the digits between two addresses, the last of which is so many decimals down. */
export declare function isPrintingOf(start: usize, end: usize, decimals: i32, value: f64): bool;

/** The first 64 bits of a power of ten, rounded down. */
export declare function powerOfTen(exponent: i32): u64;
/** Stores a power of ten as two doubles: its first 26 bits, rounded down, and the rest. */
export declare function splitPowerOfTen(exponent: i32, at: usize): void;

/** Whether up to 8 bytes of text are a currency's sign or code. */
export declare function isCurrency(text: u64): bool;

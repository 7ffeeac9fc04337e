// The codes of exact arithmetic. engine/kernel/arithmetic.ts names the same.
export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const MOD = 3;

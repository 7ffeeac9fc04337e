// The bytes of "nan", "inf" and "infinity", as one load gives them.
export const NAN_WORD: u32 = 0x6e616e;
export const INF_WORD: u32 = 0x666e69;
export const INFINITY_WORD: u64 = 0x7974696e69666e69;

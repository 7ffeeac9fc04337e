/** Memory that lives as long as the caller's current scope. query-kernel.ts supplies it. */
export declare function allocate(bytes: usize): usize;

/** Whether one of the sets of the pattern in work holds a code point. */
export declare function isInSet(set: u32, point: u32): bool;

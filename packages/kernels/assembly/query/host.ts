/** Memory that lives as long as the caller's current scope. query-kernel.ts supplies it. */
export declare function allocate(bytes: usize): usize;

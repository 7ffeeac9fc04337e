// Only Intl knows the time zones. time-zones.ts supplies this.

/** Stores 15 words for a span of 2^25 seconds: the seconds in it at which the offset changes, then the eight offsets. */
export declare function storeZoneSpan(zone: i32, span: i32, at: usize): void;

/** How a file marks its cells. An empty string stands for a mark that it does not have. */
export interface Dialect {
  readonly delimiter: string;
  readonly quote: string;
  /** The same as `quote` where quotes are doubled. */
  readonly escape: string;
  readonly comment: string;
  readonly skipSpaces: boolean;
}

/** Whether the 64-byte indexer knows this dialect. */
export function isRegular({ delimiter, quote, escape, comment, skipSpaces }: Dialect): boolean {
  return delimiter.length === 1 && delimiter < '\x80' && escape === quote && !comment && !skipSpaces;
}

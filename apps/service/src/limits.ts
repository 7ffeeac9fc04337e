/** What the service takes on. Together these bound its memory. */
export interface Limits {
  /** Uploads under way at once. */
  maxUploads: number;
  maxBodyBytes: number;
  /** A cell of one byte may take eight in the table, so the table has limits of its own. */
  maxRows: number;
  maxColumns: number;
  /** For one upload's text and table, since gzip can make much of a small body. */
  memoryLimit: number;
  /** How long an upload may send nothing, and how long the rest of a refused one is waited for. */
  stallMs: number;
  /** How long a whole upload may take, so that a trickle cannot keep its place. */
  uploadMs: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxUploads: 8,
  maxBodyBytes: 128 * 1024 * 1024,
  maxRows: 10_000_000,
  maxColumns: 10_000,
  memoryLimit: 512 * 1024 * 1024,
  stallMs: 10_000,
  uploadMs: 300_000,
};

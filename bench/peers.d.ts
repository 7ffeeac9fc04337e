// These are installed only when a benchmark runs. Untyped, they give the same check with and without them.
declare module '@duckdb/node-api';
declare module 'arquero';
declare module 'nodejs-polars';
declare module 'tinybench';
declare module 'udsv';

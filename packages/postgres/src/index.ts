export { copyEncoder } from './encoder.ts';
export { loadPostgres, type LoadPostgresOptions, type PostgresClient } from './load-postgres.ts';

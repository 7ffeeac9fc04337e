export { loadPostgres, type LoadPostgresOptions, type PostgresClient } from './load-postgres.ts';
export { copyEncoder } from './encoder.ts';

export { loadPostgres, type LoadPostgresOptions, type PostgresClient } from '@strida/postgres';

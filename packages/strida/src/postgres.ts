import * as postgres from '@strida/postgres';
import { strict } from '@strida/runtime';

export type { LoadPostgresOptions, PostgresClient } from '@strida/postgres';

export const loadPostgres = strict('loadPostgres', postgres.loadPostgres, 2);

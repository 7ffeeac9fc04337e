import { strict } from '@strida/core';
import * as postgres from '@strida/postgres';

export type { LoadPostgresOptions, PostgresClient } from '@strida/postgres';

export const loadPostgres = strict('loadPostgres', postgres.loadPostgres, 2);

export type { NDArrayOf, StoredAs } from '@strida/core';

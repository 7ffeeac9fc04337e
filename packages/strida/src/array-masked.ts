export { ma, type MaskedArray } from '@strida/core';

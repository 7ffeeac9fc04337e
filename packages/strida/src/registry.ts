import {
  arrowFormat,
  arrowsFormat,
  arrowWork,
  csvFormat,
  csvWork,
  ndjsonFormat,
  ndjsonWork,
  npyFormat,
  parquetFormat,
  parquetWork,
  tsvFormat,
} from '@strida/formats';

/** A row for each format. A source that nothing tells of is read as the first. */
export const FORMATS = [
  csvFormat,
  tsvFormat,
  ndjsonFormat,
  arrowFormat,
  arrowsFormat,
  parquetFormat,
  npyFormat,
] as const;

/** For the formats that have work for the pool. A list of its own, so that a worker loads nothing else of them. */
export const FORMAT_WORK = [csvWork, ndjsonWork, arrowWork, parquetWork];

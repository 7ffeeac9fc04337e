export { readArrow, readNdjson, writeArrow, writeNdjson, writeParquet } from '@strida/formats';

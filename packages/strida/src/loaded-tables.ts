export { asBatchCode } from '@strida/table';

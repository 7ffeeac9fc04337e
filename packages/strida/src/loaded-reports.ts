export { inspectTable, renderText } from '@strida/table';

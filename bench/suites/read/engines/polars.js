import pl from 'nodejs-polars';

// Date parsing stays off, and codes become numbers: both are Polars' fastest setting, and its default.
export const timesAsText = true;
export const codesAsNumbers = true;
export const read = (path) =>
  path.endsWith('.csv') ? pl.readCSV(path) : pl.scanCSV(`${path}/*.csv`).collectSync();
export const rowCount = (frame) => frame.height;
export const values = (frame, name) => frame.getColumn(name).toArray();

import pl from 'nodejs-polars';

// Date parsing stays off, which is Polars' fastest setting.
export const timesAsText = true;
export const read = (path) => pl.readCSV(path);
export const values = (frame, name) => frame.getColumn(name).toArray();

import pl from 'nodejs-polars';

// Date parsing stays off, which is Polars' fastest setting. Its own default codec, zstd, is slower.
export const convert = (path, output) =>
  pl.scanCSV(path).sinkParquet(output, { compression: 'snappy' }).collect({ streaming: true });
export const read = (path) => pl.readParquet(path);
export const write = (frame, output) => frame.writeParquet(output, { compression: 'snappy' });

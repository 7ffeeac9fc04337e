import pl from 'nodejs-polars';

const { col } = pl;

function aggregate([name, first, second]) {
  if (name === 'count') return pl.len();
  return name === 'range' ? col(first).max().sub(col(second).min()) : col(first)[name]();
}

export const load = ({ path }) => pl.readCSV(path, { rechunk: true });

// Groups and joined rows come in any order, which is Polars' fastest setting.
export function group([frame], { keys, aggregates }) {
  const named = Object.entries(aggregates).map(([name, spec]) => aggregate(spec).alias(name));
  return frame
    .lazy()
    .groupBy(keys, false)
    .agg(...named)
    .collect();
}
export const join = ([left, right], { on, how }) => left.lazy().join(right.lazy(), { on, how }).collect();
export const filter = ([frame], { column, above }) => frame.lazy().filter(col(column).gt(above)).collect();
export const sort = ([frame], { by }) => frame.lazy().sort(by).collect();

const scan = (path) => pl.scanCSV(path).filter(col('v1').gt(3));
export const groupFile = (path) =>
  scan(path).groupBy('id1', false).agg(col('v2').sum(), col('v3').mean()).collect({ streaming: true });
export const copyFile = (path, output) => scan(path).sinkCSV(output).collect({ streaming: true });

export const rowCount = (frame) => frame.height;
export const cell = (frame, name, row) => frame.getColumn(name).get(row);

export function moments(frame, name) {
  const values = frame.getColumn(name).cast(pl.Float64);
  return [values.sum(), values.mul(values).sum()];
}

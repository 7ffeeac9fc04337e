import { BenchError } from '../../harness/bench-error.js';

// Engines add floats in different orders.
const TOLERANCE = 1e-9;

/** The sum of some numbers and of their squares, which differs when rows fall in the wrong groups. */
export function momentsOf(values) {
  let [sum, squares] = [0, 0];
  for (const value of values) {
    const number = Number(value ?? 0);
    sum += number;
    squares += number * number;
  }
  return [sum, squares];
}

/** A few numbers that stand for a result, whatever the order of its rows unless it is sorted `by` a column. */
export async function summarize(engine, result, { checked, by = '' }) {
  const summary = { rows: await engine.rowCount(result) };
  for (const name of checked) {
    [summary[`sum of ${name}`], summary[`squares of ${name}`]] = await engine.moments(result, name);
  }
  for (const share of by ? [0, 0.1, 0.37, 0.5, 0.83, 1] : []) {
    const row = Math.floor(share * (summary.rows - 1));
    summary[`${by} in row ${row}`] = await engine.cell(result, by, row);
  }
  return summary;
}

/** Fails the run unless each number of `expected` is in `actual`, give or take rounding. */
export function expectClose(label, actual, expected) {
  for (const [name, value] of Object.entries(expected)) {
    if (typeof value === 'number' && Math.abs(actual[name] - value) <= TOLERANCE * Math.abs(value)) continue;
    throw new BenchError(`${label} gave a wrong result: ${name} is ${actual[name]}, expected ${value}.`);
  }
}

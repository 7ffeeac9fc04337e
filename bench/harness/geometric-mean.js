import { verdict } from './report.js';

const geometricMean = (ratios) =>
  Math.exp(ratios.reduce((total, ratio) => total + Math.log(ratio), 0) / ratios.length);

/** The rows of a Targets table for a list of ratios: their geometric `mean` and, if given, the `least`. */
export function judgeRatios(measure, ratios, { mean, least }) {
  if (ratios.length === 0) return [];
  const row = (of, ratio, target) => ({
    measure: `${measure}, ${of} of ${ratios.length}`,
    target: target.text,
    result: verdict(ratio, target),
  });
  const rows = [row('geometric mean', geometricMean(ratios), mean)];
  return least ? [...rows, row('least', Math.min(...ratios), least)] : rows;
}

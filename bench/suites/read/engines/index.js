import { availableParallelism } from 'node:os';

// The variable is set or removed outright, so that the caller's environment cannot blur the two.
const ADVICE = { strida: undefined, 'strida-no-advice': '0' };

/** strida with and without huge-page advice. Every target is judged for both. */
export const SUBJECTS = Object.keys(ADVICE);

/** The engine that is `subject` on `threads` threads: the subject itself where that is its default. */
export const withThreads = (subject, threads) =>
  threads === availableParallelism() ? subject : `${subject}-t${threads}`;

function variants(subject) {
  const engine = { module: 'strida', env: { STRIDA_HUGE_PAGES: ADVICE[subject] } };
  const limited = [1, 2].map((threads) => [
    withThreads(subject, threads),
    { ...engine, options: { threads } },
  ]);
  return [[subject, engine], ...limited.filter(([name]) => name !== subject)];
}

/** `module` names a file of this folder that exports `read(path, options)` and `values(result, column)`. */
export const ENGINES = {
  ...Object.fromEntries(SUBJECTS.flatMap(variants)),
  polars: { module: 'polars' },
  // It can take minutes over a thousand files.
  duckdb: { module: 'duckdb', isSlow: true, limitSeconds: 30 },
  // These take seconds a read and vary little; three samples each, or all ten files, would be most of the suite's time.
  papaparse: { module: 'papaparse', isSlow: true, minSamples: 1, isBasic: true },
  udsv: { module: 'udsv', isSlow: true, minSamples: 1, isBasic: true },
};

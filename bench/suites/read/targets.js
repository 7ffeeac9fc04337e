import { atLeast, atMost } from '../../harness/report.js';
import { withThreads } from './engines/index.js';

const overPeers = (figures, subject) =>
  Math.min(figures.polars.medianMs, figures.duckdb.medianMs) / figures[subject].medianMs;

/**
 * `ratio` takes one file's figures, each a map from engine to measurement, and the strida under judgement.
 * `needs` lists the engines that it looks up, by size of file. `withoutAdvice` is the target for strida without huge
 * pages, where that is another. One that `isBasic` is judged on the first four files alone.
 */
export const TARGETS = {
  peers: {
    title: 'speed over the faster of Polars and DuckDB',
    target: atLeast(3),
    withoutAdvice: atLeast(1.3),
    needs: (subject) => ({ large: [subject, 'polars', 'duckdb'] }),
    ratio: ({ large }, subject) => overPeers(large, subject),
  },
  fresh: {
    title: 'the same for a whole process, start-up included',
    target: atLeast(1.5),
    needs: (subject) => ({ fresh: [subject, 'polars', 'duckdb'] }),
    ratio: ({ fresh }, subject) => overPeers(fresh, subject),
  },
  papaparse: {
    isBasic: true,
    title: 'speed over papaparse',
    target: atLeast(8),
    needs: (subject) => ({ large: [subject, 'papaparse'] }),
    ratio: ({ large }, subject) => large.papaparse.medianMs / large[subject].medianMs,
  },
  threads: {
    title: 'two threads over one',
    target: atLeast(1.8),
    needs: (subject) => ({ large: [withThreads(subject, 1), withThreads(subject, 2)] }),
    ratio: ({ large }, subject) =>
      large[withThreads(subject, 1)].medianMs / large[withThreads(subject, 2)].medianMs,
  },
  memory: {
    title: "peak memory over Polars'",
    target: atMost(1),
    needs: (subject) => ({ large: [subject, 'polars'] }),
    ratio: ({ large }, subject) => large[subject].peakBytes / large.polars.peakBytes,
  },
  scale: {
    isBasic: true,
    title: 'time for ten times the rows (1 GB over 100 MB)',
    target: atMost(11),
    needs: (subject) => ({ large: [subject], tenfold: [subject] }),
    ratio: ({ large, tenfold }, subject) => tenfold[subject].medianMs / large[subject].medianMs,
  },
  startup: {
    isBasic: true,
    title: "a whole process on 10 KB, time over papaparse's",
    target: atMost(1.5),
    needs: (subject) => ({ small: [subject, 'papaparse'] }),
    ratio: ({ small }, subject) => small[subject].medianMs / small.papaparse.medianMs,
  },
};

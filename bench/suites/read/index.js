import { BenchError } from '../../harness/bench-error.js';
import { formatMedian, printTable, verdict } from '../../harness/report.js';
import { drawChart } from './chart.js';
import { ENGINES, SUBJECTS } from './engines/index.js';
import { PROFILES } from './profiles.js';
import { READ_SHAPES, SHAPES } from './shapes.js';
import { SIZES, stoppedAtLimit } from './sizes.js';
import { TARGETS } from './targets.js';

export const choices = {
  files: Object.keys(READ_SHAPES),
  engines: Object.keys(ENGINES),
  measures: ['time', ...Object.keys(TARGETS), ...Object.keys(PROFILES)],
};

export const help = `"time" runs every chosen engine on the 100 MB files, and draws them in bench/data/read-speed.svg.
"stages" sets each stage of a read beside a copy with no parsing; "serial" is the calling thread's share, on Linux.
Each other measure is a target, and runs what it needs.
With --engines, "scale", "stages" and "serial" are left out unless --measures names them.
"no-advice" is STRIDA_HUGE_PAGES=0, and "t1" is { threads: 1 }.`;

/** The targets that the chosen engines can settle on a shape, and the engines to run on each size of file. */
function plan(shape, chosen, measures) {
  const suits = ({ isBasic }) => !isBasic || shape in SHAPES;
  const engines = chosen.filter((engine) => suits(ENGINES[engine]));
  const judged = measures
    .filter((measure) => measure in TARGETS && suits(TARGETS[measure]))
    .flatMap((measure) => SUBJECTS.map((subject) => ({ ...TARGETS[measure], subject })))
    .filter(({ needs, subject }) =>
      Object.values(needs(subject))
        .flat()
        .every((name) => engines.includes(name)),
    );
  const needed = judged.map(({ needs, subject }) => needs(subject));
  if (measures.includes('time')) needed.push({ large: engines });

  const enginesFor = (size) =>
    engines.filter((engine) => needed.some((need) => need[size]?.includes(engine)));
  const runs = Object.keys(SIZES).map((size) => ({ size, engines: enginesFor(size) }));
  return { shape, judged, runs: runs.filter((run) => run.engines.length > 0) };
}

function measureShape({ shape, runs }) {
  const used = [...new Set(runs.flatMap(({ engines }) => engines))];
  const stopped = new Map(used.map((engine) => [engine, stoppedAtLimit(shape, engine)]));
  const figures = {};
  for (const { size, engines } of runs) {
    const file = SIZES[size].file(shape);
    const timed = engines.filter((engine) => !stopped.get(engine));
    const results = SIZES[size].time(file, timed);
    const figuresOf = (engine) => ({ file, ...(stopped.get(engine) ?? results[timed.indexOf(engine)]) });
    figures[size] = Object.fromEntries(engines.map((engine) => [engine, figuresOf(engine)]));
  }
  return figures;
}

function reportTimes(results) {
  for (const [size, { title, describe }] of Object.entries(SIZES)) {
    const rows = results.flatMap(({ shape, figures }) =>
      Object.entries(figures[size] ?? {}).map(([engine, measured]) => ({
        file: shape,
        rows: measured.file.rows.toLocaleString('en'),
        engine,
        ...(measured.stopped ? { median: formatMedian(measured) } : describe(measured)),
      })),
    );
    printTable(title, rows);
  }
}

function reportTargets(results) {
  const blanks = Object.fromEntries(results.map(({ shape }) => [shape, '']));
  const rows = new Map();
  for (const { shape, figures, judged } of results) {
    for (const { title, ratio, subject, ...targets } of judged) {
      const target = (subject !== 'strida' && targets.withoutAdvice) || targets.target;
      const key = title + subject;
      if (!rows.has(key)) rows.set(key, { measure: title, target: target.text, engine: subject, ...blanks });
      rows.get(key)[shape] = verdict(ratio(figures, subject), target);
    }
  }
  printTable('Targets', [...rows.values()]);
}

export function run({ files = choices.files, engines, measures }) {
  // Naming engines is for tuning, which should take seconds.
  const isSlow = (measure) => measure === 'scale' || measure in PROFILES;
  measures ??= choices.measures.filter((measure) => !engines || !isSlow(measure));
  const plans = files.map((shape) => plan(shape, engines ?? choices.engines, measures));
  const profiles = measures.filter((measure) => measure in PROFILES);
  if (profiles.length === 0 && plans.every(({ runs }) => runs.length === 0))
    throw new BenchError('Those measures need other engines or files. Add to --engines or --files.', 2);

  // Every file is made before anything is timed.
  for (const { shape, runs } of plans) for (const { size } of runs) SIZES[size].file(shape);
  const results = plans.map((work) => ({ ...work, figures: measureShape(work) }));
  reportTimes(results);
  reportTargets(results);
  if (measures.includes('time')) drawChart(results);
  for (const profile of profiles) PROFILES[profile](files);
}

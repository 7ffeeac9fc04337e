import { runInNewContext } from 'node:vm';
import { measure } from '../../harness/measure.js';
import { formatMs, progress } from '../../harness/report.js';
import { QUESTIONS } from './questions.js';
import { summarize } from './summary.js';

/** Times one synchronous call. A script's timeout is the only way to stop one and keep the loaded tables. */
async function measureOnce({ run, check }, limitMs) {
  globalThis.gc();
  const start = performance.now();
  try {
    const result = runInNewContext('run()', { run }, { timeout: limitMs });
    const medianMs = performance.now() - start;
    await check(result);
    return { medianMs };
  } catch (error) {
    if (error.code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    return { medianMs: limitMs, stopped: true };
  }
}

/** Times the named questions in one engine, which loads each of the `paths` once. */
export default async function measureQuestions({ engine: module, names, paths, rows, samplingMs }) {
  const engine = await import(`./engines/${module}.js`);
  const loaded = {};
  const figures = {};
  for (const name of names) {
    const question = QUESTIONS[name];
    for (const table of question.tables)
      loaded[table] ??= await engine.load({ table, rows, path: paths[table] });
    const tables = question.tables.map((table) => loaded[table]);
    let summary;
    const work = {
      run: () => engine[question.verb](tables, question),
      check: async (result) => void (summary = await summarize(engine, result, question)),
      release: engine.release,
      samplingMs,
    };
    const timed = await (engine.limitMs ? measureOnce(work, engine.limitMs) : measure(work));
    progress(`${module} on ${name}: ${timed.stopped ? 'stopped at ' : ''}${formatMs(timed.medianMs)}`);
    figures[name] = { ...timed, summary };
  }
  return figures;
}

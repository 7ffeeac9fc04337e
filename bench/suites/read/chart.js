import { writeFileSync } from 'node:fs';
import { describeMachine, progress } from '../../harness/report.js';

const SERIES = {
  strida: { label: 'strida', colour: '#0b5fa5' },
  'strida-no-advice': { label: 'strida without koffi', colour: '#7db8e8' },
  polars: { label: 'Polars', colour: '#e08a1e' },
  duckdb: { label: 'DuckDB', colour: '#8a8a8a' },
};
const [WIDTH, LEFT, RIGHT, TOP, BAR, GAP] = [720, 100, 60, 76, 11, 12];

const text = (x, y, content, attributes = '') => `<text x="${x}" y="${y}"${attributes}>${content}</text>`;
const box = (x, y, width, height, colour) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${colour}"/>`;

/** Draws each engine's speed on each file of 100 MB, as bench/data/read-speed.svg. */
export function drawChart(results) {
  const engines = Object.keys(SERIES).filter((engine) =>
    results.every(({ figures }) => figures.large?.[engine]),
  );
  if (engines.length < 2) return;
  const speedOf = ({ file, medianMs }) => file.bytes / 1e3 / medianMs;
  const speeds = results.map(({ figures }) => engines.map((engine) => speedOf(figures.large[engine])));
  const scale = (WIDTH - LEFT - RIGHT) / Math.max(...speeds.flat());
  const groupHeight = engines.length * BAR + GAP;
  const height = TOP + results.length * groupHeight;

  const legend = engines.flatMap((engine, at) => [
    box(LEFT + 150 * at, 54, 10, 10, SERIES[engine].colour),
    text(LEFT + 150 * at + 15, 63, SERIES[engine].label),
  ]);
  const groups = results.flatMap(({ shape, figures }, group) => {
    const top = TOP + group * groupHeight;
    const bars = speeds[group].flatMap((speed, at) => {
      const width = Math.round(speed * scale);
      const label = figures.large[engines[at]].stopped
        ? `under ${Math.ceil(speed)}`
        : Math.round(speed).toLocaleString('en');
      return [
        box(LEFT, top + at * BAR, width, BAR - 1, SERIES[engines[at]].colour),
        text(LEFT + width + 4, top + at * BAR + 9, label, ' font-size="10"'),
      ];
    });
    return [text(LEFT - 8, top + (groupHeight - GAP) / 2 + 4, shape, ' text-anchor="end"'), ...bars];
  });
  const lines = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="12">`,
    box(0, 0, WIDTH, height, 'white'),
    text(LEFT, 22, 'Reading 100 MB of CSV, in MB/s (more is better)', ' font-size="15" font-weight="bold"'),
    text(LEFT, 40, describeMachine().replace(/[<&]/g, ' '), ' fill="#555"'),
    ...legend,
    ...groups,
    '</svg>\n',
  ];
  writeFileSync(new URL('../../data/read-speed.svg', import.meta.url), lines.join('\n'));
  progress('drew bench/data/read-speed.svg');
}

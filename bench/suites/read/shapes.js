import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { seededRandom } from '../../harness/random.js';

const dataset = (name) =>
  fileURLToPath(new URL(`../../../node_modules/vega-datasets/data/${name}`, import.meta.url));

const WORDS = (
  'the order arrived late but well packed and support answered within an hour would buy again ' +
  'quality price delivery screen battery replacement invoice warehouse thanks never works fine ' +
  'café naïve Zürich señor Kraków доставка 東京 배송 €20 👍'
).split(' ');

function prose(random, words) {
  let text = random.pick(WORDS);
  for (let count = 1; count < words; count++) {
    const word = random.fraction() < 0.03 ? `"${random.pick(WORDS)}"` : random.pick(WORDS);
    const gap = random.fraction();
    text += (gap < 0.02 ? '.\n' : gap < 0.12 ? ', ' : ' ') + word;
  }
  return text;
}

/**
 * The files of the suite. `columns` says what each column must be read as, and `rows` yields the cells
 * as text. A file ends with its rows, or once it is large enough.
 */
export const SHAPES = {
  flights: {
    columns: { date: 'time', delay: 'number', distance: 'number', origin: 'text', destination: 'text' },
    async *rows() {
      const { DuckDBConnection } = await import('@duckdb/node-api');
      const connection = await DuckDBConnection.create();
      const query = `select coalesce(columns(*)::varchar, '') from read_parquet($1)`;
      const result = await connection.stream(query, [dataset('flights-3m.parquet')]);
      for await (const rows of result.yieldRows()) yield* rows;
    },
  },

  birds: {
    // As in the original.
    lineEnd: '\r\n',
    columns: {
      'Airport Name': 'text',
      'Aircraft Make Model': 'text',
      'Effect Amount of damage': 'text',
      'Flight Date': 'time',
      'Aircraft Airline Operator': 'text',
      'Origin State': 'text',
      'Phase of flight': 'text',
      'Wildlife Size': 'text',
      'Wildlife Species': 'text',
      'Time of day': 'text',
      'Cost Other': 'number',
      'Cost Repair': 'number',
      'Cost Total $': 'number',
      'Speed IAS in knots': 'number',
    },
    async *rows() {
      const { default: Papa } = await import('papaparse');
      const text = readFileSync(dataset('birdstrikes.csv'), 'utf8');
      const rows = Papa.parse(text, { skipEmptyLines: true }).data.slice(1);
      for (;;) yield* rows;
    },
  },

  numeric: {
    columns: {
      id: 'number',
      epoch: 'number',
      quantity: 'number',
      price: 'number',
      latitude: 'number',
      reading: 'number',
      ratio: 'number',
    },
    *rows() {
      const random = seededRandom(1);
      for (let id = 1; ; id++) {
        yield [
          String(id),
          String(random.integer(1e12, 2e12)),
          random.fraction() < 0.1 ? '' : String(random.integer(0, 9999)),
          (random.fraction() * 1000).toFixed(2),
          (random.fraction() * 180 - 90).toFixed(6),
          (1 + random.fraction() * 8).toPrecision(random.integer(2, 17)),
          random.fraction().toPrecision(17),
        ];
      }
    },
  },

  quoted: {
    quoteText: true,
    columns: { id: 'number', title: 'text', body: 'text', stars: 'number' },
    *rows() {
      const random = seededRandom(2);
      for (let id = 1; ; id++) {
        const [title, body] = [prose(random, random.integer(2, 8)), prose(random, random.integer(10, 80))];
        yield [String(id), title, body, String(random.integer(1, 5))];
      }
    },
  },
};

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

const padded = (number, digits) => String(number).padStart(digits, '0');

const ORDERS = {
  columns: {
    id: 'number',
    placed: 'time',
    customer: 'text',
    status: 'text',
    quantity: 'number',
    price: 'number',
    note: 'text',
  },
  *rows() {
    const random = seededRandom(3);
    const statuses = ['open', 'paid', 'shipped', 'returned', 'cancelled'];
    for (let id = 1; ; id++) {
      yield [
        String(id),
        `${random.integer(2015, 2025)}-${padded(random.integer(1, 12), 2)}-${padded(random.integer(1, 28), 2)}`,
        `C-${random.integer(1, 500_000)}`,
        random.pick(statuses),
        String(random.integer(1, 250)),
        (random.fraction() * 500).toFixed(2),
        `${random.pick(WORDS)} ${random.pick(WORDS)}`,
      ];
    }
  },
};

const WIDE_COLUMNS = 300;

/**
 * The four files that other suites use too. `columns` says what each column must be read as, and `rows` yields the cells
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

/** The read suite's files. One with `parts` is that many files, each with the header, read as one table. */
export const READ_SHAPES = {
  ...SHAPES,

  // A survey: answers on a scale, counts and short decimals, some left blank.
  wide: {
    columns: Object.fromEntries(Array.from({ length: WIDE_COLUMNS }, (_, at) => [`q${at + 1}`, 'number'])),
    *rows() {
      const random = seededRandom(4);
      const answers = [
        () => String(random.integer(1, 5)),
        () => String(random.integer(0, 999)),
        () => (random.fraction() < 0.1 ? '' : String(random.integer(0, 99))),
        () => (random.fraction() * 10).toFixed(1),
      ];
      for (;;) yield Array.from({ length: WIDE_COLUMNS }, (_, at) => answers[at % answers.length]());
    },
  },

  codes: {
    columns: { zip: 'code', tract: 'code', county: 'code', latitude: 'number', longitude: 'number' },
    *rows() {
      const random = seededRandom(5);
      for (;;) {
        yield [
          padded(random.integer(501, 99950), 5),
          padded(random.integer(1e9, 56e9), 11),
          padded(random.integer(1, 840), 3),
          (25 + random.fraction() * 24).toFixed(6),
          (-125 + random.fraction() * 58).toFixed(6),
        ];
      }
    },
  },

  times: {
    columns: { time: 'time', temperature: 'number', humidity: 'number', voltage: 'number' },
    *rows() {
      const random = seededRandom(6);
      for (let ms = Date.UTC(2024, 0); ; ms += random.integer(1, 20_000)) {
        yield [
          new Date(ms).toISOString(),
          (random.fraction() * 60 - 20).toFixed(2),
          (random.fraction() * 100).toFixed(1),
          (3 + random.fraction()).toFixed(4),
        ];
      }
    },
  },

  'all-quoted': { ...ORDERS, quoteAll: true },
  crlf: { ...ORDERS, lineEnd: '\r\n' },
  'small-files': { ...ORDERS, parts: 1000 },
};

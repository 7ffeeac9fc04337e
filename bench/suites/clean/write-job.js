import { appendFileSync, writeFileSync } from 'node:fs';
import { seededRandom } from '../../harness/random.js';

const LINES_PER_WRITE = 10_000;
const MILLIS_PER_DAY = 86_400_000;
const FIRST_NAMES = [
  'Ada',
  'Björn',
  'Chen',
  'Dara',
  'Emeka',
  'Farah',
  'Gus',
  'Hana',
  'Ivo',
  'José',
  'Kim',
  'Lena',
];
const PRODUCTS = ['blue mug', 'desk lamp', 'oak shelf', 'wool blanket', 'kettle', 'notebook A5', 'floor mat'];
const COUNTRIES = ['US', 'CA', 'MX', 'GB', 'DE', 'JP'];
const STATES = ['shipped', 'shipped', 'shipped', 'open', 'returned'];

const two = (number) => String(number).padStart(2, '0');

function accounting(cents) {
  const whole = String(Math.floor(Math.abs(cents) / 100)).replace(/\B(?=(\d{3})+$)/g, ',');
  const amount = `$${whole}.${two(Math.abs(cents) % 100)}`;
  const cell = cents < 0 ? `(${amount})` : amount;
  return cell.includes(',') ? `"${cell}"` : cell;
}

/** Writes about `bytes` of orders. The totals of the good rows are taken before they are written as text. */
export default function writeOrders({ path, bytes }) {
  const { integer, pick } = seededRandom(15);
  const expected = { rows: 0, id: 0, customer: 0, sku: 0, day: 0, qty: 0, cents: 0 };
  const lines = [];
  writeFileSync(path, 'id,customer,item,day,qty,amount,country,status\n');
  let [written, rows] = [0, 0];
  while (written < bytes) {
    const id = ++rows;
    const customer = `${pick(FIRST_NAMES)} ${integer(36 ** 3, 36 ** 3 + 20_000).toString(36)}son`;
    // One row in a thousand breaks each rule.
    const sku = integer(0, 999) === 0 ? undefined : integer(10_000, 29_999);
    const qty = integer(0, 999) === 0 ? 0 : integer(1, 40);
    const day = integer(17_000, 20_500);
    const date = new Date(day * MILLIS_PER_DAY);
    const cents = integer(100, 300_000) * (integer(0, 19) === 0 ? -1 : 1);
    const cells = [
      id,
      ' '.repeat(integer(0, 1)) + customer + ' '.repeat(integer(0, 3)),
      `${pick(PRODUCTS)} ${sku ? `SKU-${sku}` : 'unlisted'}`,
      [date.getUTCDate(), date.getUTCMonth() + 1, date.getUTCFullYear() % 100].map(two).join('/'),
      qty,
      accounting(cents),
      pick(COUNTRIES),
      pick(STATES),
    ];
    const line = `${cells.join(',')}\n`;
    written += Buffer.byteLength(line);
    if (lines.push(line) === LINES_PER_WRITE || written >= bytes)
      appendFileSync(path, lines.splice(0).join(''));
    if (!sku || qty === 0) continue;
    const totals = { rows: 1, id, customer: customer.length, sku, day, qty, cents };
    for (const name in totals) expected[name] += totals[name];
  }
  return { bytes: written, rows, expected };
}

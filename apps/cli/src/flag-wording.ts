import { CSV_FLAGS } from './csv-flags.ts';

const FLAGS = new Map(Object.entries(CSV_FLAGS).map(([name, { usage }]) => [name, usage.split(' ')[0]]));
const NAME = `(${[...FLAGS.keys()].join('|')})`;

const WITH_VALUE = new RegExp(`\\b${NAME}: ('[^']*'|true\\b|false\\b|\\d+)`, 'g');
const BY_NAME = new RegExp(`\\b[Tt]he ${NAME} option\\b`, 'g');
const AS_SUBJECT = new RegExp(`^${NAME}(?= (must|names|needs) )`);

function flagWithValue(phrase: string, name: string, value: string): string {
  const flag = FLAGS.get(name)!;
  if (value === 'false') return flag.replace(/^--(no-)?/, '--no-');
  if (value === 'true') return flag.startsWith('--no-') ? phrase : flag;
  return `${flag} ${value.replace(/^'(\w+)'$/, '$1')}`;
}

const flagAlone = (_: string, name: string): string => FLAGS.get(name)!;

function reword(text: string): string {
  return text.replace(WITH_VALUE, flagWithValue).replace(BY_NAME, flagAlone).replace(AS_SUBJECT, flagAlone);
}

/** A message of the library's, with the options that it names spelt as flags. */
export function withFlags(message: string, file: string | undefined): string {
  const place = file !== undefined && message.startsWith(file) ? file : '';
  const text = message.slice(place.length);
  // Users' text may hold quotes itself, so all from the first quote to the last is left alone.
  const [first, last] = [text.indexOf('"'), text.lastIndexOf('"')];
  if (first < 0) return place + reword(text);
  return place + reword(text.slice(0, first)) + text.slice(first, last) + reword(text.slice(last));
}

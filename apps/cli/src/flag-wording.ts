import { CSV_FLAGS, flagFor } from './csv-flags.ts';

type OptionName = keyof typeof CSV_FLAGS;

const NAME = `(${Object.keys(CSV_FLAGS).join('|')})`;

const WITH_VALUE = new RegExp(`\\b${NAME}: ('[^']*'|true\\b|false\\b|\\d+)`, 'g');
const BY_NAME = new RegExp(`\\b[Tt]he ${NAME} option\\b`, 'g');
const AS_SUBJECT = new RegExp(`^${NAME}(?= (must|names|needs) )`);
const READER = /(?<=Read it with )(?:read(?!Csv)([A-Z]\w+)|load from strida\/array)/;

function flagWithValue(phrase: string, name: OptionName, value: string): string {
  if (value === 'false') return flagFor(name, false);
  const flag = flagFor(name);
  if (value === 'true') return flag.startsWith('--no-') ? phrase : flag;
  return `${flag} ${value.replace(/^'(\w+)'$/, '$1')}`;
}

const flagAlone = (_: string, name: OptionName): string => flagFor(name);

function reword(text: string): string {
  return text
    .replace(WITH_VALUE, flagWithValue)
    .replace(BY_NAME, flagAlone)
    .replace(AS_SUBJECT, flagAlone)
    .replace(READER, (_, name: string = 'npy') => `--input-format ${name.toLowerCase()}`)
    .replace('rows with filter, or the column with select', 'rows with --where, or the column with --select');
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

// Parsers of what follows a flag. Those for lists are also given what the same flag gave before, and add to it.
import { InvalidArgumentError } from 'commander';

/** What commander parsed, under the flags' names in camelCase. */
export type FlagValues = Record<string, unknown>;

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number of 0 or more.');
}

export function byteCount(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(text);
  if (!match) throw new InvalidArgumentError('Give a size, such as 500MB or 2GB.');
  return Math.floor(Number(match[1]) * 1024 ** ' kmgt'.indexOf(match[2]?.toLowerCase() ?? ' '));
}

export function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/(?<!\\),/).map((item) => item.replaceAll('\\,', ','))];
}

export function namedTypes(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  // The comma in decimal(12,2) parts nothing.
  const pairs = list(text.replace(/(?<=:\s*\w+\(\s*\d+\s*),(?=\s*\d+\s*\))/g, '\\,')).map(
    (pair): [string, string] => {
      // The last colon, since a name may hold one and a type never does.
      const colon = pair.lastIndexOf(':');
      if (colon < 0) throw new InvalidArgumentError('Give name:type pairs, such as zip:string,qty:int16.');
      return [pair.slice(0, colon), pair.slice(colon + 1).trim()];
    },
  );
  return { ...earlier, ...Object.fromEntries(pairs) };
}

export function namedFormat(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  // Both may hold colons, so the name ends at the last one before the first field.
  const field = text.search(/%[a-z]/i);
  const colon = text.lastIndexOf(':', field < 0 ? Infinity : field);
  if (colon < 0) throw new InvalidArgumentError('Give name:format, such as day:%d/%m/%y.');
  return { ...earlier, [text.slice(0, colon)]: text.slice(colon + 1) };
}

export function character(text: string): string {
  return text === '\\t' || text === 'tab' ? '\t' : text;
}

export function onlyOnce(text: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('It may be given only once.');
  return text;
}

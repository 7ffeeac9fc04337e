import { printable } from 'strida';

/** The width that output must fit: COLUMNS, else the terminal's. A pipe or a file has no limit. */
export function outputWidth(): number {
  const given = Number(process.env.COLUMNS);
  if (Number.isInteger(given) && given > 0) return given;
  return process.stdout.isTTY ? process.stdout.columns || 80 : Infinity;
}

/** Escapes every control character but the line breaks. */
export function printableLines(text: string): string {
  return text
    .split('\n')
    .map((line) => printable(line))
    .join('\n');
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** A line for the user, on stderr. */
export function say(message: string): void {
  process.stderr.write(`strida: ${printable(message)}\n`);
}

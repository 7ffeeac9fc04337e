// Control characters, line separators and the marks that reorder text on a terminal.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Users' text, made safe to show on a terminal. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Users' text as a message shows it: quoted, printable and short. */
export function quoted(text: string, maxLength: number = 60): string {
  return `"${printable(text.length > maxLength ? `${text.slice(0, maxLength).toWellFormed()}…` : text)}"`;
}

/** Such as `Map`; `Object` for a plain object and for an instance of an ordinary class. */
export function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** Any value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'function') return 'a function';
  if (value instanceof Promise) return 'a promise';
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : value.toISOString();
  if (typeof value !== 'object' || value === null) return String(value);
  return tagOf(value) === 'Object' ? 'an object' : `an object of the class ${tagOf(value)}`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    above = row;
  }
  return above[b.length];
}

/** A sentence that names the known name nearest to a wrong one, or else the first few. */
export function suggestion(wrong: string, known: readonly string[]): string {
  const folded = (name: string): string => name.slice(0, 40).toLowerCase();
  let nearest: string | undefined;
  let shortest = Math.max(2, wrong.length / 2) + 1;
  for (const name of known) {
    const distance = editDistance(folded(wrong), folded(name));
    if (distance < shortest) [nearest, shortest] = [name, distance];
  }
  if (nearest !== undefined) return `Did you mean ${quoted(nearest)}?`;
  if (known.length === 0) return 'There are none.';
  const names = known.slice(0, 16).map((name) => quoted(name));
  return `Choose from ${names.join(', ')}${known.length > names.length ? ', …' : ''}.`;
}

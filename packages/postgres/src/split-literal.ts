// The items of an array, a composite or a range, as PostgreSQL's input functions find them.
// What is malformed may come out in any way, since the server refuses it.
import type { ServerType } from './server-types.ts';

/** Cuts at each of `marks` that is neither quoted nor escaped. */
function piecesOf(text: string, marks: string): string[] {
  const pieces: string[] = [];
  let [start, isQuoted] = [0, false];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '"') isQuoted = !isQuoted;
    else if (!isQuoted && marks.includes(text[at])) {
      pieces.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...pieces, text.slice(start)];
}

/** Where quotes `double`, two of them within quotes stand for one. */
function unquoted(item: string, double: boolean): string {
  let isQuoted = false;
  return item.replace(/\\([^])|""?/g, (mark: string, escaped?: string) => {
    if (mark === '"') isQuoted = !isQuoted;
    return escaped ?? (mark === '""' && isQuoted && double ? '"' : '');
  });
}

function arrayItems(text: string): (string | null)[] {
  // Bounds, as in [0:1]={a,b}, may come first.
  return piecesOf(text.slice(text.indexOf('{')), '{},')
    .map((item) => item.replace(/^\s+/, '').replace(/(?<![\s\\])\s+$/, ''))
    .filter((item) => item !== '')
    .map((item) => (/^null$/i.test(item) ? null : unquoted(item, false)));
}

/** Of a composite or a range. A field of nothing is null, or no bound. */
function fieldsOf(text: string): (string | null)[] {
  if (/^\s*empty\s*$/i.test(text)) return [];
  return piecesOf(text.trim().slice(1, -1), ',').map((field) =>
    field === '' ? null : unquoted(field, true),
  );
}

function rangesOf(text: string): string[] {
  return piecesOf(text, ')]')
    .slice(0, -1)
    .map((piece) => `${piece.slice(piece.search(/[[(]/))})`);
}

export function splitLiteral(text: string, form: Exclude<ServerType['form'], 'plain'>): (string | null)[] {
  if (form === 'array') return arrayItems(text);
  return form === 'multirange' ? rangesOf(text) : fieldsOf(text);
}

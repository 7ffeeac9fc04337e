import { invalidArgument, quoted, type StridaError } from '@strida/runtime';

export interface Token {
  /** A `word` is bare and may be a keyword; a `name` is quoted. */
  readonly kind: 'number' | 'word' | 'name' | 'text' | 'pattern' | 'symbol' | 'end';
  /** Without its quotes. */
  readonly value: string;
  readonly at: number;
}

// Strings, since a literal with Unicode classes is compiled with its file, and would cost every import a millisecond.
const BARE: readonly [Token['kind'], string][] = [
  ['number', String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`],
  ['word', String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*`],
  ['symbol', '<=|>=|<>|!=|==|[-<>=+*/%(),{}:]'],
];
// As in JavaScript, a slash ends a pattern unless it is escaped or in a class.
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\\\]])*\]|[^\\/[])+\/[a-z]*/sy;

function patternAt(source: string, at: number): [Token, number] {
  PATTERN.lastIndex = at;
  const value = PATTERN.exec(source)?.[0];
  if (!value) throw syntaxError(source, at, 'this pattern is empty or never closed. Write it as /a+/.');
  return [{ kind: 'pattern', value, at }, at + value.length];
}

const HINTS: Record<string, string> = { '&': 'Write and.', '|': 'Write or.', '!': 'Write not.' };

/** An error that points at character `at` of the text. */
export function syntaxError(source: string, at: number, problem: string): StridaError {
  const place = at < source.length ? `character ${at + 1}, ${quoted(source.slice(at), 24)}` : 'its end';
  return invalidArgument(`The expression is wrong at ${place}: ${problem}`);
}

/** The token that starts at `at`, and its end. */
function tokenAt(source: string, at: number): [Token, number] {
  const mark = source[at];
  if ('\'"`'.includes(mark)) {
    let close = source.indexOf(mark, at + 1);
    while (close >= 0 && source[close + 1] === mark) close = source.indexOf(mark, close + 2);
    if (close < 0) throw syntaxError(source, at, `this quote is never closed. Add a ${mark} after the text.`);
    const value = source.slice(at + 1, close).replaceAll(mark + mark, mark);
    return [{ kind: mark === "'" ? 'text' : 'name', value, at }, close + 1];
  }
  for (const [kind, text] of BARE) {
    const pattern = new RegExp(text, 'uy');
    pattern.lastIndex = at;
    const value = pattern.exec(source)?.[0];
    if (value) return [{ kind, value, at }, at + value.length];
  }
  const hint = HINTS[mark] ?? 'Put text in single quotes, and a column name in double quotes.';
  throw syntaxError(source, at, `this character has no meaning here. ${hint}`);
}

export function tokenize(source: string): Token[] {
  // Read as arithmetic, a bare date would be a small number.
  const bareDate = /\d{4}([-/])\d\d?\1\d/y;
  const tokens: Token[] = [];
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) {
      at++;
      continue;
    }
    bareDate.lastIndex = at;
    if (bareDate.test(source)) throw syntaxError(source, at, 'put a date in single quotes.');
    // A pattern is always a later argument of a call, where a slash cannot divide.
    const { kind, value } = tokens.at(-1) ?? {};
    const isPattern = source[at] === '/' && kind === 'symbol' && value === ',';
    const [token, end] = (isPattern ? patternAt : tokenAt)(source, at);
    tokens.push(token);
    at = end;
  }
  return [...tokens, { kind: 'end', value: '', at: source.length }];
}

/** The part of Python's literals that an npy header uses. Lists and tuples are both arrays. */
export type PythonLiteral =
  string | number | boolean | null | PythonLiteral[] | Map<PythonLiteral, PythonLiteral>;

const MAX_DEPTH = 100;
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);
const WORDS = new Map<string, PythonLiteral>([
  ['True', true],
  ['False', false],
  ['None', null],
]);
const ESCAPES: Record<string, string> = {
  n: '\n',
  r: '\r',
  t: '\t',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '\\': '\\',
  "'": "'",
  '"': '"',
};

function unescaped(body: string): string {
  return body.replace(/\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/gs, (all, code: string) =>
    code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? all),
  );
}

/** Parses without evaluating anything. Throws a SyntaxError at whatever is not a plain literal. */
export function parseLiteral(text: string): PythonLiteral {
  // Python 2 wrote `u'name'` and `3L`.
  const pattern = /\s*(u?'(?:[^'\\]|\\.)*'|u?"(?:[^"\\]|\\.)*"|-?\d+L?|\w+|\S|$)/sy;
  let token = '';
  const next = (): string => {
    const taken = token;
    token = pattern.exec(text)?.[1] ?? '';
    return taken;
  };
  const take = (mark: string): boolean => token === mark && next() === mark;
  const fail = (): never => {
    throw new SyntaxError(
      token === ''
        ? 'it ends too soon'
        : `it is no plain literal at character ${pattern.lastIndex - token.length + 1}`,
    );
  };

  function value(depth: number): PythonLiteral {
    if (/^u?['"]./s.test(token)) return unescaped(next().replace(/^u/, '').slice(1, -1));
    if (/^-?\d/.test(token)) return parseInt(next(), 10);
    if (WORDS.has(token)) return WORDS.get(next()) ?? null;
    const closer = CLOSERS.get(token) ?? fail();
    if (depth > MAX_DEPTH) throw new SyntaxError('it is nested too deeply');
    next();
    const items: PythonLiteral[] = [];
    let comma = true;
    while (!take(closer)) {
      if (!comma) fail();
      const item = value(depth + 1);
      items.push(closer === '}' ? [item, take(':') ? value(depth + 1) : fail()] : item);
      comma = take(',');
    }
    if (closer === '}') return new Map(items as [PythonLiteral, PythonLiteral][]);
    return closer === ')' && items.length === 1 && !comma ? items[0] : items;
  }

  next();
  const result = value(0);
  return token === '' ? result : fail();
}

// Reads the manual's pages, and finds their examples and what each is shown to print.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const textOf = (page: string): string => readFileSync(join(ROOT, page), 'utf8');

export interface Example {
  /** The page and the line. */
  place: string;
  language: 'js' | 'ts' | 'sh';
  code: string;
  /** A script that starts with a comment such as `// worker.mjs` is saved under that name, and not run. */
  file?: string;
  /** Undefined for commands whose output is not shown. */
  output?: string;
}

const FENCED = /^```(\w*)\n([^]*?)^```$(?:\n\n```text\n([^]*?)^```$)?/gm;
const IMPORTS = /^import [^]*?;\n/gm;

const withoutComment = (line: string): string => line.replace(/ +# .*/, '');

/**
 * - `js` and `ts` print their `// →` comments, or the `text` block that follows. Without imports, they get the page's first.
 * - `console` has commands after `$ `, each with what it prints; `sh` has commands that must succeed.
 */
export function examplesOf(page: string): Example[] {
  const text = textOf(page);
  let firstImports: string | undefined;
  return [...text.matchAll(FENCED)].flatMap(({ 1: language, 2: body, 3: shown, index }): Example[] => {
    const place = `${page}:${text.slice(0, index).split('\n').length}`;
    if (language === 'js' || language === 'ts') {
      const imports = body.match(IMPORTS)?.join('');
      firstImports ??= imports;
      const noted = [...body.matchAll(/\/\/ → (.*\n)/g)].map(([, line]) => line).join('');
      const file = /^\/\/ (\w+\.\w+)\n/.exec(body)?.[1];
      const code = imports || file ? body : (firstImports ?? '') + body;
      return [{ place, language, code, file, output: shown ?? noted }];
    }
    if (language === 'console') {
      return [...body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, line, output]) => ({
        place,
        language: 'sh',
        code: withoutComment(line),
        output,
      }));
    }
    if (language === 'sh') {
      const lines = body.replaceAll('\\\n', '').split('\n').filter(Boolean);
      return lines.map((line) => ({ place, language, code: withoutComment(line) }));
    }
    throw new Error(`${place}: a block must be js, ts, sh or console, or be text straight after a script.`);
  });
}

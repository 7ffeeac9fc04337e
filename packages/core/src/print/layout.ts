import type { Shown } from './shown-items.ts';

/** Lengths count code points, as Python's do. */
export function lengthOf(text: string): number {
  return [...text].length;
}

function wrapped(words: string[], separator: string, indent: number, width: number): string {
  const lines: string[] = [];
  let line = '';
  let column = indent;
  for (const [index, word] of words.entries()) {
    if (line !== '' && column + lengthOf(word) > width) {
      lines.push(line.trimEnd());
      [line, column] = ['', indent];
    }
    const piece = index === words.length - 1 ? word : word + separator;
    line += piece;
    column += lengthOf(piece);
  }
  return [...lines, line].join(`\n${' '.repeat(indent)}`);
}

/** Nested brackets whose first stands `margin` characters in, wrapped at `width`. */
export function layOut(
  shown: Shown,
  text: (at: number) => string,
  separator: string,
  margin: number,
  width: number,
  axes: number,
): string {
  if (typeof shown === 'number') return text(shown);
  const parts = shown.map((part) =>
    part === null ? '...' : layOut(part, text, separator, margin + 1, width - 1, axes - 1),
  );
  const mark = separator.trimEnd();
  if (axes === 1) return `[${wrapped(parts, separator, margin + 1, width - Math.max(lengthOf(mark), 1))}]`;
  return `[${parts.join(mark + '\n'.repeat(axes - 1) + ' '.repeat(margin + 1))}]`;
}

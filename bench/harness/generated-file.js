import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { progress } from './report.js';

const folder = fileURLToPath(new URL('../data', import.meta.url));

/**
 * A file in bench/data, made again only when one of the `sources` it comes from has changed.
 * `make(path)` writes it and returns facts about it, which are kept and returned beside `path`.
 */
export function generatedFile(name, sources, make) {
  const path = join(folder, name);
  const notePath = `${path}.json`;
  const hash = createHash('sha256');
  for (const source of sources) hash.update(readFileSync(source));
  const recipe = hash.digest('hex');

  if (existsSync(path) && existsSync(notePath)) {
    const note = JSON.parse(readFileSync(notePath, 'utf8'));
    if (note.recipe === recipe) return { path, ...note.facts };
  }
  progress(`making ${name}`);
  mkdirSync(folder, { recursive: true });
  // The note goes first and comes back last, so a half-written file is never taken for a whole one.
  rmSync(notePath, { force: true });
  const facts = make(path);
  writeFileSync(notePath, JSON.stringify({ recipe, facts }));
  return { path, ...facts };
}

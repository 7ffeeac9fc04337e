import { existsSync } from 'node:fs';

/** A file that the build makes. Unit tests import the source, which lies three folders away from it. */
export function builtFile(name: string): URL {
  // A CommonJS bundle has no such URL.
  const here = import.meta.url as string | undefined;
  const file = here && new URL((here.endsWith('.ts') ? '../../../dist/' : './') + name, here);
  if (file && existsSync(file)) return file;
  throw new Error(
    `strida cannot find its file ${name}. Leave strida out of the bundle (--external:strida in esbuild), and install it where the bundle runs.`,
  );
}

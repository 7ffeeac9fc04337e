/** A file that the build makes. Unit tests import the source, which lies three folders away from it. */
export function builtFile(name: string): URL {
  const folder = import.meta.url.endsWith('.ts') ? '../../../dist/' : './';
  return new URL(folder + name, import.meta.url);
}

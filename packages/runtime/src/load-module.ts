import { createRequire } from 'node:module';
import { StridaError } from './errors.ts';

/** Loads a dependency at its first use, so that importing strida stays quick. */
export function loadModule<Module>(name: string): Module {
  return createRequire(import.meta.url)(name) as Module;
}

/** Loads an optional peer. `packages` is all that the feature needs, for the message if this one is missing. */
export function loadPeer<Module>(name: string, packages: string): Module {
  try {
    return loadModule(name);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new StridaError(
      'MISSING_DEPENDENCY',
      `This needs ${name}, which is not installed. Run \`npm install ${packages}\`.`,
      { cause },
    );
  }
}

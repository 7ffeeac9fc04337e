import { createRequire } from 'node:module';

/** Loads a dependency at its first use, so that importing strida stays quick. */
export function loadModule<Module>(name: string): Module {
  return createRequire(import.meta.url)(name) as Module;
}

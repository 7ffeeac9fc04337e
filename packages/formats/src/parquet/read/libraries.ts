import type * as Delta from 'hyparquet/src/delta.js';
import type * as Thrift from 'hyparquet/src/thrift.js';

/** What is used of hyparquet. It is an ES module, which the CommonJS builds can load only with `import()`. */
export type Libraries = typeof Delta & typeof Thrift;

export async function loadLibraries(): Promise<Libraries> {
  const [delta, thrift] = await Promise.all([
    import('hyparquet/src/delta.js'),
    import('hyparquet/src/thrift.js'),
  ]);
  return { ...delta, ...thrift };
}

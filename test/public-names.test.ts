// A name that a release has exported must stay. Adding one is a promise, made here.
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';

const EXPORTS = {
  index: `Column Expr Query StridaError Table col configure count lit readArrow readCsv readNdjson readParquet
    scanCsv scanParquet sniffCsv when writeArrow writeCsv writeNdjson writeParquet`,
  array: `Dtype NDArray StridaError abs add all any appendFields arange argsort array array2string arraySplit
    asarray atleast1d atleast2d broadcastTo canCast columnStack compress concatenate divide dot
    dropFields dstack dtype empty equal floorDivide frombuffer fromfile fromiter full genfromtxt
    getPrintoptions greater greaterEqual hstack intersect1d isin isnan less lessEqual linalg load
    loadtxt logicalAnd logicalNot logicalOr logicalXor max maximum mean mergeArrays min minimum mod
    multiply ndarray negative newaxis nonzero notEqual ones power promoteTypes rec renameFields
    repackFields save savetxt savez savezCompressed setPrintoptions sort split sqrt stack
    structuredToUnstructured subtract sum take unique unstructuredToStructured vstack where
    zeros`,
  parallel: `astype compress copy equal fromarrays greater greaterEqual isin less lessEqual mapChunks nonzero
    notEqual repackFields structuredToUnstructured sum unstructuredToStructured where`,
  comlink: `registerTransferHandlers`,
  postgres: `loadPostgres`,
  cluster: `runOnCluster startWorker`,
};

test.each(Object.entries(EXPORTS))(
  '%s exports these names, to import and to require',
  async (entry, names) => {
    const expected = names.split(/\s+/);
    expect(Object.keys(await import(`../dist/${entry}.js`)).sort()).toEqual(expected);
    expect(Object.keys(createRequire(import.meta.url)(`../dist/${entry}.cjs`)).sort()).toEqual(expected);
  },
);

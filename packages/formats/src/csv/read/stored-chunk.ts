import { LazyBatch, type Batch, type Field, type Origin, type Vector } from '@strida/columns';
import { BlockVectors } from '../parse/block-vectors.ts';
import { NOT_WANTED, slotsOf, type ParsedBlock } from '../parse/block.ts';
import type { ChunkResult, ChunkTask } from '../parse/chunk.ts';

/** A verified chunk, which is parsed again in the columns that widen. */
export interface StoredChunk {
  readonly task: ChunkTask;
  readonly origin: Origin;
  /** For each column, the lowest choice that any of its cells was parsed on; NOT_WANTED if all are empty. */
  readonly lowest: Uint8Array;
  /** What each task has parsed: the first all the columns, a later one those that were stale. */
  readonly versions: { readonly choices: Uint8Array; readonly blocks: readonly ParsedBlock[] }[];
}

export function storedChunk(task: ChunkTask, { types, blocks }: ChunkResult, origin: Origin): StoredChunk {
  return { task, origin, lowest: types.lowest, versions: [{ choices: task.choices, blocks }] };
}

export function addVersion(chunk: StoredChunk, { choices }: ChunkTask, { types, blocks }: ChunkResult): void {
  chunk.versions.push({ choices, blocks });
  for (let column = 0; column < choices.length; column++) {
    if (choices[column] !== NOT_WANTED) chunk.lowest[column] = types.lowest[column];
  }
}

/** A batch for each block, with the latest version of each column. */
export function batchesOfChunks(chunks: readonly StoredChunk[], fields: readonly Field[]): Batch[] {
  const maker = new BlockVectors();
  function vectorsOf(versions: StoredChunk['versions'], index: number): Vector[] {
    const slots = versions.map(({ choices, blocks }) => slotsOf(blocks[index], choices.length));
    return fields.map(({ type }, column) => {
      const last = versions.findLastIndex(({ choices }) => choices[column] !== NOT_WANTED);
      return maker.vectorOf(versions[last].blocks[index], slots[last], column, type);
    });
  }
  return chunks.flatMap(({ versions, origin }) => {
    let end = 0;
    return versions[0].blocks.map(
      ({ rows }, index) =>
        new LazyBatch(rows, () => vectorsOf(versions, index), { ...origin, firstRow: (end += rows) - rows }),
    );
  });
}

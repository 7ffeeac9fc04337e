import type { Batch, Field, Vector } from '@strida/columns';
import { BlockVectors } from '../parse/block-vectors.ts';
import { NOT_WANTED, slotsOf, type ParsedBlock } from '../parse/block.ts';
import type { ChunkResult, ChunkTask } from '../parse/chunk.ts';

/** A chunk as one task parsed it: in all its columns, or in those that were stale. */
interface ChunkVersion {
  readonly choices: Uint8Array;
  readonly blocks: readonly ParsedBlock[];
}

/** A verified chunk. A column that widens is replaced by a later version. */
export class StoredChunk {
  readonly task: ChunkTask;
  /** For each column, the lowest choice that any of its cells was parsed on; NOT_WANTED if all are empty. */
  readonly lowest: Uint8Array;
  readonly versions: ChunkVersion[];

  constructor(task: ChunkTask, result: ChunkResult) {
    this.task = task;
    this.lowest = result.types.lowest;
    this.versions = [{ choices: task.choices, blocks: result.blocks }];
  }

  replace(choices: Uint8Array, { blocks, types }: ChunkResult): void {
    this.versions.push({ choices, blocks });
    for (let column = 0; column < choices.length; column++) {
      if (choices[column] !== NOT_WANTED) this.lowest[column] = types.lowest[column];
    }
  }
}

/**
 * The columns of a block are complete in shared memory. Only the typed-array views on them wait until
 * they are asked for, since making thousands of them would be the calling thread's largest cost.
 */
class BlockBatch implements Batch {
  readonly length: number;
  private readonly versions: readonly ChunkVersion[];
  private readonly index: number;
  private readonly fields: readonly Field[];
  private readonly maker: BlockVectors;
  private views: Vector[] | undefined;

  constructor(
    versions: readonly ChunkVersion[],
    index: number,
    fields: readonly Field[],
    maker: BlockVectors,
  ) {
    this.length = versions[0].blocks[index].rows;
    this.versions = versions;
    this.index = index;
    this.fields = fields;
    this.maker = maker;
  }

  get vectors(): readonly Vector[] {
    const { versions, index } = this;
    if (this.views) return this.views;
    const slots = versions.map(({ choices, blocks }) => slotsOf(blocks[index], choices.length));
    return (this.views = this.fields.map(({ type }, column) => {
      const last = versions.findLastIndex(({ choices }) => choices[column] !== NOT_WANTED);
      return this.maker.vectorOf(versions[last].blocks[index], slots[last], column, type);
    }));
  }
}

/** A batch for each block. */
export function batchesOfChunks(chunks: readonly StoredChunk[], fields: readonly Field[]): Batch[] {
  const maker = new BlockVectors();
  return chunks.flatMap(({ versions }) =>
    versions[0].blocks.map((_, index) => new BlockBatch(versions, index, fields, maker)),
  );
}

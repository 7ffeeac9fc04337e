import type { ColumnType, Spelling, Vector } from '@strida/columns';
import { withSpan, type Span } from '@strida/io';
import type { TaskKind } from '@strida/scheduler';
import type { Currencies } from '../shared/currencies.ts';
import { VectorMemory } from '../shared/vector-memory.ts';
import { vectorBuilder, type KeyFindings } from './build-vector.ts';
import { indexLines } from './index-lines.ts';
import { NEWLINE } from './json-cursor.ts';
import { LineFault } from './line-fault.ts';
import { typeOf } from './type-mapping.ts';

export interface ParseSetup {
  /** Undefined for every key. */
  readonly wanted: ReadonlySet<string> | undefined;
  /** A key that has none here gets the type that suits its values in the chunk. */
  readonly types: ReadonlyMap<string, ColumnType>;
  readonly spellings: ReadonlyMap<string, Spelling>;
  readonly buildsVectors: boolean;
  readonly memoryLimit: number;
}

/** The whole lines from `start` to the span's end. */
export interface ParseTask {
  readonly span: Span;
  readonly start: number;
  readonly mostRows: number;
  /** Given only once its own have proved to be others. */
  readonly currencies?: Currencies;
}

export interface ParsedChunk extends KeyFindings {
  readonly rows: number;
  readonly lines: number;
  readonly jumps: readonly number[];
  /** Every key's flags, in the order in which they first appear. */
  readonly flags: ReadonlyMap<string, number>;
  /** For the wanted keys that have a value. */
  readonly vectors: ReadonlyMap<string, Vector>;
  readonly bytes: number;
}

/** Its line counts from the chunk's start. */
export type ChunkFault = Pick<LineFault, 'code' | 'message' | 'column'> & { readonly line: number };

function parse(
  bytes: Buffer,
  mostRows: number,
  setup: ParseSetup,
  memory: VectorMemory,
  currencies: Map<string, string>,
): ParsedChunk {
  const { rows, lines, jumps, keys } = indexLines(bytes, setup.wanted, mostRows);
  const flags = new Map([...keys].map(([name, key]) => [name, key.flags]));
  const vectors = new Map<string, Vector>();
  const findings: KeyFindings = { evidence: new Map(), lost: new Map() };
  const built = setup.buildsVectors ? [...keys.values()].filter(({ words }) => words > 0) : [];
  // Lines that each have keys of their own make a table far larger than the file.
  memory.expect(built.length * rows);
  const build = vectorBuilder(bytes, rows, memory, findings, currencies);
  for (const key of built)
    vectors.set(
      key.name,
      build(key, setup.types.get(key.name) ?? typeOf(key.flags), setup.spellings.get(key.name)),
    );
  return { rows, lines, jumps, flags, vectors, bytes: memory.used, ...findings };
}

function faultOfChunk({ code, message, position, column }: LineFault, bytes: Buffer): ChunkFault {
  let line = 1;
  for (let at = 0; at < position; at++) if (bytes[at] === NEWLINE) line++;
  return { code, message, line, column };
}

/** Parses a chunk of lines. */
export const ndjsonTask: TaskKind<
  ParseSetup,
  ParseTask,
  (ParsedChunk | ChunkFault) & { currencies: Currencies }
> = {
  name: 'ndjson.parse',
  kernels: ({ buildsVectors }) => (buildsVectors ? ['csv'] : []),
  bytesOf: (_, result) => ('bytes' in result ? result.bytes : 0),
  open(setup, context) {
    let buffer = Buffer.alloc(0);
    return ({ span, start, mostRows, currencies: known }) => {
      const length = span.end - start;
      if (buffer.length <= length) buffer = Buffer.allocUnsafe(Math.ceil(1.25 * length) + 1);
      withSpan(span, (read) => read(buffer, 0, start, length));
      buffer[length] = NEWLINE;
      const bytes = buffer.subarray(0, buffer[length - 1] === NEWLINE ? length : length + 1);
      const currencies = new Map(known);
      try {
        const memory = new VectorMemory(context.arena, setup.memoryLimit);
        return { ...parse(bytes, mostRows, setup, memory, currencies), currencies: [...currencies] };
      } catch (error) {
        if (error instanceof LineFault) return { ...faultOfChunk(error, bytes), currencies: [...currencies] };
        throw error;
      }
    };
  },
};

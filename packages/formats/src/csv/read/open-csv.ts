import type { ColumnTest } from '@strida/engine';
import type { Input, Source } from '@strida/io';
import { quoted, StridaError, suggestion } from '@strida/runtime';
import type { Currencies } from '../../shared/currencies.ts';
import { openInputs } from '../../shared/signatures.ts';
import { candidateTypes } from '../infer/candidate-types.ts';
import { chooseProbes } from '../infer/probes.ts';
import { DEFAULT_LIMITS, type CsvOptions } from '../options.ts';
import type { ParseSettings } from '../parse/chunk.ts';
import type { FileLayout } from '../sniff/file-layout.ts';
import { sniffLayout } from '../sniff/sniff-layout.ts';

// A block and its index stay in L2. From 96 KB to 768 KB the speed is within 10%, and larger batches suit queries.
const BLOCK_BYTES = 512 * 1024;
// A wide table needs larger blocks, or the work per column outweighs the work per cell.
const BLOCK_BYTES_PER_COLUMN = 4096;
const MAX_BLOCK_BYTES = 32 * 1024 * 1024;

/** Where every kind of read begins. It must be closed. */
export interface OpenedCsv {
  readonly inputs: readonly Input[];
  readonly firstLayout: FileLayout;
  readonly options: CsvOptions;
  readonly settings: ParseSettings;
  /** The last columns, if the header gives them no name. They are left out if they hold nothing. */
  readonly unnamedColumns: readonly number[];
  /** For a range: those that the rows before it have shown. */
  readonly currencies?: Currencies;
  readonly close: () => void;
}

/** What a writer asks of the columns whose types are inferred. */
export interface ColumnNeeds {
  readonly isText?: ColumnTest;
  readonly keepsDigits?: ColumnTest;
}

function checkNames(
  { columns = [], schema = {}, formats = {} }: CsvOptions,
  known: readonly string[],
  file?: string,
): void {
  const present = new Set(known);
  for (const [option, names] of Object.entries({
    columns,
    schema: Object.keys(schema),
    formats: Object.keys(formats),
  })) {
    const column = names.find((name) => !present.has(name));
    if (column === undefined) continue;
    const message = `the ${option} option names ${quoted(column)}, but there is no such column. ${suggestion(column, known)}`;
    throw new StridaError('UNKNOWN_COLUMN', message, { file, column });
  }
}

/** What to build, from the options and the first file's header. */
function parseSettings(layout: FileLayout, options: CsvOptions, needs: ColumnNeeds): ParseSettings {
  const names = options.columns ?? layout.names;
  const candidates = candidateTypes(names, options, layout, needs.keepsDigits);
  return {
    names,
    candidates,
    probes: chooseProbes(names, candidates, layout, options.nullValues),
    nullValues: options.nullValues,
    padsShortRows: options.shortRows === 'pad',
    keepsBlankRows: options.blankRows === 'keep',
    skipsBadRows: options.onBadRow === 'skip',
    findsComments: options.comment === undefined,
    maxRowBytes: options.maxRowBytes ?? DEFAULT_LIMITS.maxRowBytes,
    blockBytes: Math.min(
      Math.max(BLOCK_BYTES, layout.names.length * BLOCK_BYTES_PER_COLUMN),
      MAX_BLOCK_BYTES,
    ),
  };
}

/** Opens a source, sniffs its first file, and works out what to parse. An abort ends its streams. */
export async function openCsv(
  source: Source,
  given: CsvOptions,
  needs: ColumnNeeds = {},
): Promise<OpenedCsv> {
  const { signal } = given;
  signal?.throwIfAborted();
  const inputs = openInputs(source, 'CSV', given.encoding);
  function close(): void {
    signal?.removeEventListener('abort', close);
    for (const input of inputs) input.close();
  }
  signal?.addEventListener('abort', close);
  try {
    const firstLayout = await sniffLayout(inputs[0], given);
    const { names, unnamedAtEnd } = firstLayout;
    const unformatted = names.filter((name) => !Object.hasOwn(given.formats ?? {}, name));
    const texts = needs.isText && unformatted.filter(needs.isText).map((name) => [name, 'string'] as const);
    const options = texts ? { ...given, schema: { ...Object.fromEntries(texts), ...given.schema } } : given;
    checkNames(options, names, inputs[0].name);
    const settings = parseSettings(firstLayout, options, needs);
    const unnamedColumns = options.columns ? [] : [...names.keys()].slice(names.length - unnamedAtEnd);
    return { inputs, firstLayout, options, settings, unnamedColumns, close };
  } catch (error) {
    close();
    // The signal's reason replaces whatever the interruption made of the read.
    signal?.throwIfAborted();
    throw error;
  }
}

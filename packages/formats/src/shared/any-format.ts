// Reads, scans and writes in whichever registered format applies.
import { QUERY_RULES, sourcesOf, type QueryOptions, type QuerySource } from '@strida/engine';
import { headOfStream, type Source, type WebStream } from '@strida/io';
import { checkOptions, invalidArgument, quoted, rule, type Rules } from '@strida/runtime';
import {
  planOf,
  queryOf,
  type Query,
  type SourceDialect,
  type Table,
  type Target,
  type WriteSummary,
} from '@strida/table';
import { formatNamed, formatOfHead, formatOfSource, formatOfTarget } from './choose-format.ts';
import { registeredFormats, type Format, type FormatInfo } from './format.ts';

/** The options that are looked at here. The format checks the rest. */
interface AnyOptions extends QueryOptions {
  format?: string | undefined;
  limit?: number | undefined;
  onDialect?: ((dialect: SourceDialect) => void) | undefined;
}

type Stream = WebStream | AsyncIterable<unknown>;

/** A format's facts, with all the options that the calls here take for it. */
export function formatInfo(format: Format): FormatInfo {
  const { name, family, extensions, isText, progressUnit } = format;
  const list = (...names: string[]): readonly string[] => Object.freeze([...new Set(names)]);
  return Object.freeze({
    name,
    family,
    extensions: list(...extensions),
    isText,
    progressUnit,
    readOptions: list('format', ...Object.keys(format.readRules), 'limit'),
    writeOptions: list('format', ...Object.keys(QUERY_RULES), ...format.writeOptions),
  });
}

const optionsWhere = (options: object, keeps: (name: string) => boolean): never =>
  Object.fromEntries(
    Object.entries(options).filter(([name, value]) => value !== undefined && keeps(name)),
  ) as never;

/** Checks all that does not depend on the format, so that a mistake costs no reading. Returns the format, if it is named. */
function checkAnyOptions(
  options: AnyOptions,
  list: 'readOptions' | 'writeOptions',
  more: object = {},
): Format | undefined {
  const names = registeredFormats().flatMap((format) => formatInfo(format)[list]);
  const rules = {
    ...Object.fromEntries(names.map((name) => [name, rule.anything])),
    ...QUERY_RULES,
    ...more,
  };
  checkOptions(options, rules as Rules<AnyOptions>);
  return options.format === undefined ? undefined : formatNamed(options.format);
}

/** The options for a format's own call. */
function optionsFor(format: Format, options: AnyOptions, list: 'readOptions' | 'writeOptions'): never {
  const taken = formatInfo(format)[list];
  const [odd] = Object.keys(optionsWhere(options, (name) => !taken.includes(name)));
  if (odd !== undefined) {
    const side = list === 'readOptions' ? 'input' : 'output';
    throw invalidArgument(
      `The option ${quoted(odd)} does not apply to ${format.name} ${side}. Leave it out.`,
    );
  }
  return optionsWhere(options, (name) =>
    list === 'readOptions' ? name in format.readRules : name !== 'format',
  );
}

/** A format whose types do not depend on the rows needs no `limit` of its own. */
const needsLimit = (format: Format, { limit }: AnyOptions): boolean =>
  limit !== undefined && !('limit' in format.readRules);

const LIMIT = { limit: rule.integer(0) };

/** Chooses by a stream's first bytes. The stream that it gives takes the place of the one that it has read from. */
async function formatOfStream(
  stream: Stream,
  options: AnyOptions,
  signal: AbortSignal | undefined,
): Promise<[Format, Source]> {
  const [head, whole] = await headOfStream(stream, signal);
  const format = formatOfHead(head);
  try {
    optionsFor(format, options, 'readOptions');
  } catch (error) {
    await whole.getReader().cancel();
    throw error;
  }
  return [format, whole];
}

/** A scan of a stream whose format is known only once it runs. Until then, it is taken for the default format. */
function scanStream(stream: Stream, options: AnyOptions): Query {
  const sourceAs = (format: Format, source: Source): QuerySource => {
    const own = optionsWhere(options, (name) => name in format.readRules);
    return sourcesOf(planOf(format.scan(source, own)))[0];
  };
  const assumed = sourceAs(registeredFormats()[0], stream as Source);
  let chosen: Promise<QuerySource> | undefined;
  const scanWith = (adapt: (source: QuerySource) => QuerySource): QuerySource => ({
    ...assumed,
    label: 'scan a stream',
    toJSON: () => ({ call: 'scan' }),
    withText: (isText) => scanWith((source) => (source = adapt(source)).withText?.(isText) ?? source),
    withDigits: (keeps) => scanWith((source) => (source = adapt(source)).withDigits?.(keeps) ?? source),
    async open(run) {
      chosen ??= formatOfStream(stream, options, run.options.signal).then((found) => sourceAs(...found));
      return adapt(await chosen).open(run);
    },
  });
  return queryOf({ op: 'source', source: scanWith((source) => source) });
}

export function checkScanOptions(options: AnyOptions): Format | undefined {
  return checkAnyOptions(options, 'readOptions', LIMIT);
}

export function scanAny(source: Source, options: AnyOptions): Query {
  const format = checkScanOptions(options) ?? formatOfSource(source);
  const query = format
    ? format.scan(source, optionsFor(format, options, 'readOptions'))
    : scanStream(source as Stream, options);
  return options.limit === undefined || (format && !needsLimit(format, options))
    ? query
    : query.limit(options.limit);
}

export async function readAny(given: Source, all: AnyOptions): Promise<Table> {
  const known =
    checkAnyOptions(all, 'readOptions', { ...LIMIT, onDialect: rule.callback }) ?? formatOfSource(given);
  const { onDialect, ...options } = all;
  const [format, source] = known
    ? [known, given]
    : await formatOfStream(given as Stream, options, options.signal);
  let dialect: SourceDialect = { format: format.family };
  const table = await (needsLimit(format, options)
    ? scanAny(source, { ...options, format: format.name }).collect()
    : format.read(source, optionsFor(format, options, 'readOptions'), (found) => (dialect = found)));
  onDialect?.(dialect);
  return table;
}

export function writeAny(data: Table | Query, target: Target, options: AnyOptions): Promise<WriteSummary> {
  const format = checkAnyOptions(options, 'writeOptions') ?? formatOfTarget(target);
  return format.write(data, target, optionsFor(format, options, 'writeOptions'));
}

// The public calls that show data to a person. Their code loads at first use.
import { read } from './formats.ts';
import { QUERY_RULES } from '@strida/engine';
import { checkScanOptions } from '@strida/formats';
import type { Source } from '@strida/io';
import { checkOptions, checkValue, quoted, rule } from '@strida/runtime';
import { Table, type InspectReport, type RenderOptions, type SourceDialect } from '@strida/table';
import type { ScanOptions } from './formats.ts';

/**
 * Reads a source as `read` does, and reports its dialect and each column's type, gaps, range and commonest values.
 * A table is reported on as it is, and then `signal` is the only option.
 */
export async function inspect(data: Source | Table, options: ScanOptions = {}): Promise<InspectReport> {
  let dialect: SourceDialect | null = null;
  if (data instanceof Table)
    checkOptions<Pick<ScanOptions, 'signal'>>(options, { signal: QUERY_RULES.signal });
  else checkScanOptions(options);
  const table =
    data instanceof Table ? data : await read(data, { ...options, onDialect: (found) => (dialect = found) });
  return (await import('./loaded-reports.ts')).inspectTable(table, dialect, options.signal);
}

/** Every row of a table, or a report from `inspect`, as aligned text for a terminal. Control characters are escaped. */
export async function render(data: Table | InspectReport, options: RenderOptions = {}): Promise<string> {
  return (await import('./loaded-reports.ts')).renderText(data, options);
}

/** Text that is safe to show on a terminal: control characters become escapes. Past `maxLength`, it ends in an ellipsis. */
export function printableText(text: string, options: { maxLength?: number | undefined } = {}): string {
  checkValue('The text', text, rule.text);
  checkOptions(options, { maxLength: rule.integer(0) });
  return quoted(text, options.maxLength ?? Infinity).slice(1, -1);
}

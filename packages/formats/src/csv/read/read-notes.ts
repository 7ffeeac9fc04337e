import {
  placedWarning,
  placeOfRow,
  skippedRowsWarning,
  type Origin,
  type Reject,
  type Warning,
} from '@strida/columns';
import { WINDOWS_1252 } from '@strida/io';
import { plural, quoted, StridaError } from '@strida/runtime';
import { OddCellTally } from '../infer/odd-cells.ts';
import { DEFAULT_LIMITS, type CsvOptions } from '../options.ts';
import { rowError } from '../parse/bad-rows.ts';
import type { Anomaly, ChunkResult, Occurrences } from '../parse/chunk.ts';
import type { Footer } from '../sniff/find-footer.ts';
import type { FileLayout } from '../sniff/file-layout.ts';
import type { OpenedCsv } from './open-csv.ts';

const ANOMALIES: Record<Anomaly, { code: string; describe(count: number): string }> = {
  emptyRows: {
    code: 'SKIPPED_EMPTY_ROWS',
    describe: (count) =>
      `skipped ${plural(count, 'row')} of nothing but delimiters. Keep such rows with blankRows: 'keep'.`,
  },
  commentLines: {
    code: 'SKIPPED_COMMENTS',
    describe: (count) =>
      `skipped ${plural(count, 'comment line')}. If there are no comments, set comment: ''.`,
  },
  repeatedHeaders: {
    code: 'DATA_LOOKS_LIKE_HEADER',
    describe: (count) =>
      `the header comes again in ${plural(count, 'row')}, which makes every column text. If files were joined to make this one, read them as a list.`,
  },
  verbatimRows: {
    code: 'TEXT_AFTER_QUOTE',
    describe: (count) =>
      `in ${plural(count, 'row')} a cell goes on after its closing quote, and is kept as written. If a backslash escapes quotes, set the escape option.`,
  },
};

/** Gathers a read's warnings and rejects, and turns lines within a chunk into lines of the file. */
export class ReadNotes {
  readonly warnings: Warning[] = [];
  readonly rejects: Reject[] = [];
  readonly oddCells = new OddCellTally();
  /** Of the first file that is not all ASCII. */
  firstEncoding: string | undefined;
  private anomalies: Partial<Record<Anomaly, Occurrences>> = {};
  private file: string | undefined;
  private line = 1;
  private readonly fileWithDecimal = new Map<string, string | undefined>();
  private readonly options: CsvOptions;

  constructor(options: CsvOptions) {
    this.options = options;
  }

  warn(given: Warning): void {
    const warning = placedWarning(given);
    this.warnings.push(warning);
    this.options.onWarning?.(warning);
  }

  beginFile(file: string | undefined, { linesBeforeData, warnings, expectedDecimal }: FileLayout): void {
    this.endFile();
    this.file = file;
    this.line = linesBeforeData + 1;
    for (const warning of warnings) this.warn(warning);
    if (expectedDecimal) this.noteDecimal(expectedDecimal);
  }

  /** A column has one decimal mark in all the files, so one file's 1.234 may be read as another's 1234. */
  private noteDecimal(mark: '.' | ','): void {
    const { file, fileWithDecimal, options } = this;
    if (fileWithDecimal.has(mark) || options.decimal || options.inferTypes === false) return;
    fileWithDecimal.set(mark, file);
    if (fileWithDecimal.size === 1) return;
    const [earlier] = fileWithDecimal.values();
    const [own, other] = mark === ',' ? ['commas', 'points'] : ['points', 'commas'];
    const message = `this file seems to have decimal ${own}, and ${quoted(earlier ?? '', Infinity)} decimal ${other}. A column is read with one mark in all files, so 1.234 and 1,234 may be misread. Read the two kinds of file apart.`;
    this.warn({ code: 'AMBIGUOUS_NUMBERS', message, file });
  }

  settleEncoding(encoding: string): void {
    this.firstEncoding ??= encoding;
    if (encoding !== WINDOWS_1252 || this.options.encoding !== undefined) return;
    const message =
      'this is not valid UTF-8, and is read as windows-1252. If accented letters look wrong, set the encoding option.';
    this.warn({ code: 'GUESSED_ENCODING', message, file: this.file });
  }

  skipFooter({ message, linesBefore }: Footer): void {
    this.warn({ code: 'SKIPPED_FOOTER', message, file: this.file, line: this.line + linesBefore });
  }

  /** Takes the next verified chunk, and says where its rows are. Throws if a bad row ends the read. */
  add({ rows, lines, fatal, badRows, anomalies, oddCells, nulls, jumps }: ChunkResult): Origin {
    const { file, line } = this;
    const { maxRejects = DEFAULT_LIMITS.maxRejects } = this.options;
    for (const { column = null, reason, text, line: offset } of badRows) {
      if (this.rejects.length === maxRejects) {
        const message = `more than ${plural(maxRejects, 'row')} are bad; here ${reason}. Check the options, or raise the maxRejects option.`;
        throw new StridaError('LIMIT_EXCEEDED', message, { file, line: line + offset });
      }
      this.rejects.push({ file: file ?? null, line: line + offset, column, reason, text });
    }
    if (fatal) throw rowError(fatal, file, line + fatal.line);
    for (const [anomaly, seen] of Object.entries(anomalies) as [Anomaly, Occurrences][]) {
      (this.anomalies[anomaly] ??= { count: 0, line: line + seen.line }).count += seen.count;
    }
    const origin = { file, line, jumps, firstRow: 0 };
    for (const odd of oddCells) {
      const { first } = odd;
      this.oddCells.add(
        first ? { ...odd, first: { text: first.text, ...placeOfRow(origin, first.row!) } } : odd,
      );
    }
    for (let column = 0; column < nulls.length; column++) this.oddCells.addNulls(column, nulls[column]);
    this.oddCells.rows += rows;
    this.line += lines;
    return origin;
  }

  endFile(): void {
    for (const anomaly of Object.keys(ANOMALIES) as Anomaly[]) {
      const seen = this.anomalies[anomaly];
      if (!seen || (anomaly === 'commentLines' && this.options.comment !== undefined)) continue;
      const kind = ANOMALIES[anomaly];
      this.warn({ code: kind.code, message: kind.describe(seen.count), file: this.file, line: seen.line });
    }
    this.anomalies = {};
  }

  /** Warns of the columns that are not among these. */
  keepColumns(kept: readonly string[], { inputs, firstLayout, settings }: OpenedCsv): void {
    const count = settings.names.length - kept.length;
    if (count === 0) return;
    const message = `left out ${plural(count, 'last column')} with no name and no values.`;
    this.warn({
      code: 'SKIPPED_EMPTY_COLUMNS',
      message,
      file: inputs[0].name,
      line: firstLayout.skipRows + 1,
    });
  }

  endRead(): void {
    this.endFile();
    if (this.rejects.length > 0) this.warn(skippedRowsWarning(this.rejects[0], this.rejects.length));
  }
}

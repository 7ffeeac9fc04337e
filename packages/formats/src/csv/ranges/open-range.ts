import { openSource, Spool, UTF8, withSpan, type Input } from '@strida/io';
import { StridaError } from '@strida/runtime';
import type { CsvOptions } from '../options.ts';
import { NOT_WANTED } from '../parse/block.ts';
import { guessStart } from '../parse/guess-start.ts';
import { ParseBuffer } from '../parse/parse-buffer.ts';
import type { Opened } from '../read/lookahead.ts';
import { parseSettings, shapeOf } from '../read/open-csv.ts';
import { sniffLayout, type FileLayout } from '../sniff/sniff-layout.ts';
import type { CsvRange } from './range.ts';

/** Closing it closes its spool too. */
function spooled(stream: Input): Input {
  const spool = new Spool();
  return Object.assign(spool.add(stream), {
    close(): void {
      stream.close();
      spool.close();
    },
  });
}

export async function openFile(path: string, options: CsvOptions): Promise<[Input, FileLayout]> {
  const [direct] = openSource(path, options.encoding);
  const input = direct.size === undefined ? spooled(direct) : direct;
  try {
    return [input, await sniffLayout(input, options)];
  } catch (error) {
    input.close();
    throw error;
  }
}

/** The file as if its data were this range alone. Its input must be closed. */
export async function openRange(range: CsvRange, options: CsvOptions, linesBefore: number): Promise<Opened> {
  const [first, firstLayout] = await openFile(range.firstPath, options);
  if (range.path !== range.firstPath) first.close();
  const [input, layout] =
    range.path === range.firstPath ? [first, firstLayout] : await openFile(range.path, options);
  try {
    const settings = parseSettings(firstLayout, options, range.firstPath);
    if (
      range.rungs.length !== settings.names.length ||
      range.rungs.some((rung, column) => rung !== NOT_WANTED && !settings.candidates[column][rung])
    ) {
      throw new StridaError('FILE_CHANGED', 'its columns are not those that the run began with.', {
        file: range.firstPath,
      });
    }
    const { from } = range;
    const to = range.to ?? input.size ?? Infinity;
    let start = Math.max(from, layout.dataStart);
    if (!range.isExact && from > layout.dataStart) {
      const shape = shapeOf(layout, settings.names, options.columns !== undefined, input.name);
      const span = await input.span(from - 1, Infinity);
      start = withSpan(span, (read) =>
        ParseBuffer.with(undefined, (buffer) => {
          buffer.setDialect(shape.dialect);
          buffer.encoding = shape.encoding ?? UTF8;
          return guessStart(buffer, read, {
            shape,
            span,
            from,
            to,
            isExact: false,
            maxRows: 0,
            rungs: new Uint8Array(),
          });
        }),
      );
    }
    const ownLayout = {
      ...layout,
      dataStart: start,
      dataEnd: range.to ?? undefined,
      encoding: range.encoding ?? layout.encoding,
      linesBeforeData: layout.linesBeforeData + linesBefore,
    };
    return { inputs: [input], firstLayout: ownLayout, options, settings };
  } catch (error) {
    input.close();
    throw error;
  }
}

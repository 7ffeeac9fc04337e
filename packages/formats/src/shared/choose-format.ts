// Which registered format a source or a target has.
import { extname } from 'node:path';
import {
  bytesOfSource,
  filePath,
  headOfBytes,
  headOfFile,
  isStream,
  pathsOf,
  streamPath,
  type Source,
} from '@strida/io';
import { checkValue, invalidArgument, quoted, rule } from '@strida/runtime';
import type { Target } from '@strida/table';
import { registeredFormats, type Format } from './format.ts';
import { formatStarting } from './signatures.ts';

const extensionsOfAll = (): string[] => registeredFormats().flatMap(({ extensions }) => extensions);

function withExtension(extension: string): Format | undefined {
  return registeredFormats().find(({ extensions }) => extensions.includes(extension));
}

function formatOfName(path: string | undefined): Format | undefined {
  return withExtension(
    extname(path?.replace(/\.gz$/i, '') ?? '')
      .slice(1)
      .toLowerCase(),
  );
}

export function formatNamed(name: string): Format {
  checkValue('format', name, rule.oneOf(...extensionsOfAll()));
  return withExtension(name)!;
}

export function formatOfHead(head: Buffer): Format {
  return formatStarting(head) ?? registeredFormats()[0];
}

function formatOfFiles(paths: readonly string[]): Format {
  const formats = paths.map((path) => formatOfName(path) ?? formatOfHead(headOfFile(path)));
  const { family } = formats[0];
  const odd = formats.findIndex((format) => format.family !== family);
  if (odd >= 0)
    throw invalidArgument(
      `${quoted(paths[0])} is ${family} but ${quoted(paths[odd])} is ${formats[odd].family}. The inputs must have one format.`,
    );
  // The family's own format assumes least: in a mix of CSV and TSV, each file's delimiter is sniffed.
  return formats.find(({ name }) => name === family) ?? formats[0];
}

/** By extension, else by first bytes, else the default. Undefined for a stream that has to be read from to tell. */
export function formatOfSource(source: Source): Format | undefined {
  const paths = pathsOf(source);
  if (paths) return formatOfFiles(paths);
  return isStream(source)
    ? formatOfName(streamPath(source))
    : formatOfHead(headOfBytes(bytesOfSource(source)));
}

export function formatOfTarget(target: Target): Format {
  const path = typeof target === 'string' || target instanceof URL ? filePath(target) : undefined;
  const format = formatOfName(path);
  if (format) return format;
  const problem = path
    ? `The extension of ${quoted(path)} names no format`
    : 'The target is no path, so it has no extension';
  throw invalidArgument(`${problem}. Set the format option to one of ${extensionsOfAll().join(', ')}.`);
}

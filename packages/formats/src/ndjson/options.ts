import {
  checkFormats,
  checkSchema,
  inZone,
  typeOfFormat,
  type ColumnFormats,
  type ColumnType,
  type Schema,
  type Spelling,
} from '@strida/columns';
import { rule, type Rules } from '@strida/runtime';
import {
  checkReadOptions,
  FORMAT_RULES,
  READ_RULES,
  type CommonReadOptions,
  type FormatOptions,
} from '../shared/read-options.ts';

/** How to read NDJSON. */
export interface NdjsonOptions<
  S extends Schema = Schema,
  Formats extends ColumnFormats = ColumnFormats,
  Zone extends string | undefined = string | undefined,
>
  extends CommonReadOptions, FormatOptions<Formats, Zone> {
  /** Types for some or all of the keys. Dates and times need one or a format, for JSON has them as strings. */
  schema?: S | undefined;
  /** The most rows to read. Columns and types come from those rows alone. */
  limit?: number | undefined;
}

export const NDJSON_RULES: Rules<NdjsonOptions> = {
  ...READ_RULES,
  ...FORMAT_RULES,
  schema: rule.record,
  limit: rule.integer(0),
};

export function checkNdjsonOptions(options: NdjsonOptions): void {
  checkReadOptions(options, NDJSON_RULES);
  if (options.schema) checkSchema(options.schema);
  checkFormats(options);
}

/** For the keys that `schema` or `formats` names: their types, and how they are written. */
export function givenKeys({ schema = {}, formats = {}, timeZone }: NdjsonOptions): {
  types: Map<string, ColumnType>;
  spellings: Map<string, Spelling>;
} {
  const formatOfKey = new Map(Object.entries(formats));
  const implied = [...formatOfKey].map(([name, format]) => [name, typeOfFormat(format, timeZone)] as const);
  const types = new Map([...implied, ...Object.entries(schema)]);
  const spellings = [...types].map(
    ([name, type]) => [name, inZone(type, formatOfKey.get(name), timeZone)] as const,
  );
  return { types, spellings: new Map(spellings) };
}

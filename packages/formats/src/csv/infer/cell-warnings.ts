// What to tell the user of a column's odd cells, once its type is settled.
import { isString, isTime, type Warning } from '@strida/columns';
import { quoted, type Place } from '@strida/runtime';
import { lostDigits, roundedTimes } from '../../shared/lost-precision.ts';
import type { ParseSettings } from '../parse/chunk.ts';
import type { OddCells, OddCellTally } from './odd-cells.ts';
import type { Probe } from './probes.ts';

/** The share of a column's values that may be something else, if it is still to be nearly all numbers or times. */
const MOST_MISFITS = 0.1;

/** A probe that nearly all of a column's values fit. */
interface Passed {
  readonly probe: Probe;
  readonly misfits: number;
  readonly values: number;
  readonly first: OddCells['first'];
}

const formatsOf = (passed: readonly Passed[]): string =>
  [...new Set(passed.map(({ probe }) => `'${probe.format}'`))].join(' or ');

/**
 * The formats with the fewest misfits, and apart from them any with the year first that does as well. Such a one takes
 * nearly every date that has the day first, even 31/04/24, so it never displaces another.
 */
function likeliestFormats(passed: readonly Passed[]): [likeliest: Passed[], rivals: Passed[]] {
  const yearFirst = passed.filter(({ probe }) => probe.format!.startsWith('%y'));
  const others = passed.filter((each) => !yearFirst.includes(each));
  if (others.length === 0) return [yearFirst, []];
  const fewest = Math.min(...others.map(({ misfits }) => misfits));
  const isAsGood = ({ misfits }: Passed): boolean => misfits <= fewest;
  return [others.filter(isAsGood), yearFirst.filter(isAsGood)];
}

function keptAsText(
  column: string,
  probes: readonly Probe[],
  tallies: readonly (OddCells | undefined)[],
  rows: number,
): Warning | undefined {
  const passed = probes.flatMap((probe, at): Passed[] => {
    const { misfits = 0, fits = 0, nulls = 0, hasFailed, first } = tallies[at] ?? { hasFailed: true };
    // A format is tried only on the start of each file.
    const values = probe.format && misfits > 0 ? fits + misfits : rows - nulls;
    const most = Math.min(probe.mostMisfits, Math.round(MOST_MISFITS * values));
    return hasFailed || values === 0 || misfits > most ? [] : [{ probe, misfits, values, first }];
  });
  const warning = (reason: string, place?: Place): Warning => ({
    code: 'KEPT_AS_TEXT',
    message: `column ${quoted(column)} stays text, ${reason}`,
    ...place,
    column,
  });

  const plain = passed.find(({ probe }) => !probe.format);
  const [likeliest, rivals] = likeliestFormats(passed.filter(({ probe }) => probe.format));
  const [best] = likeliest;
  if (best?.misfits === 0)
    return warning(
      `though its cells fit the format ${formatsOf([...likeliest, ...rivals])}. To read it so, name that in the formats option.`,
    );
  if (best && best.misfits < (plain?.misfits ?? Infinity)) {
    const { text, file, line } = best.first!;
    if (text.trim() === column) return undefined;
    const also =
      rivals.length > 0
        ? ` The format ${formatsOf(rivals)} fits no fewer, but a year seldom comes first.`
        : '';
    return warning(
      `though nearly all its cells fit the format ${formatsOf(likeliest)}; the first other is ${quoted(text)}.${also} Name the format in the formats option, and list such cells in the nullValues option or set onBadRow: 'skip'.`,
      { file, line },
    );
  }
  if (!plain) return undefined;
  const { probe, misfits, values, first } = plain;
  if (probe.mostMisfits === 0)
    return warning(
      `since its times have digits past the microsecond. To round them down, give it the type '${probe.type}' in the schema option.`,
    );
  if (misfits === 0 && !isTime(probe.type))
    return warning(
      "since no integer or float type holds all its numbers exactly. To keep their digits, give it a 'decimal(p,s)' type in the schema option.",
    );
  // A header that comes again has a warning of its own.
  if (!first || first.text.trim() === column) return undefined;
  const { text, file, line } = first;
  const share = `${values - misfits} of its ${values} values are ${isTime(probe.type) ? 'dates or times' : 'numbers'}`;
  const remedy =
    "List such cells in the nullValues option, or give the column a type in the schema option and set onBadRow: 'skip'.";
  return warning(`though ${share}; the first other is ${quoted(text)}. ${remedy}`, { file, line });
}

/** At most one for each of these columns. `file` is for a warning that has no line. */
export function cellWarnings(
  { names, candidates, probes }: ParseSettings,
  columns: readonly number[],
  choices: Uint8Array,
  tally: OddCellTally,
  file: string | undefined,
): Warning[] {
  function warningOf(column: number): Warning | undefined {
    const [name, candidate] = [names[column], candidates[column][choices[column]]];
    if (isString(candidate.type)) {
      const tallies = probes[column].map((_, at) => tally.of(column, at));
      return keptAsText(name, probes[column], tallies, tally.rows - (tally.nulls[column] ?? 0));
    }
    if (tally.of(column, 'rounded')) return roundedTimes(name);
    const lost = tally.of(column, 'lostDigits')?.first;
    return lost && lostDigits(name, lost.text, { file: lost.file, line: lost.line }, candidate.decimal);
  }
  return columns.flatMap((column) => warningOf(column) ?? []).map((warning) => ({ file, ...warning }));
}

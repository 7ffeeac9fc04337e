import { isNumber, isTime } from '@strida/columns';
import { Evidence } from '@strida/kernels';
import type { CandidateType } from '../infer/candidate-types.ts';
import type { OddCells, OddCellTally } from '../infer/odd-cells.ts';
import { implies, impliesAll, type Probe } from '../infer/probes.ts';
import { NOT_WANTED, Slot, SLOTS, slotsOf, type ParsedBlock } from './block.ts';
import type { BlockBuilder, ParseContext } from './build-block.ts';

// Enough to show, and to tell that no decimal holds a number.
const KEPT_CHARACTERS = 200;
/** How much of each file a format is tried on. All of it would double the time that such a column takes. */
export const FORMAT_TRIAL_BYTES = 4 * 1024 * 1024;

/** Numbers among which there is a code such as 007 are meant to be text. */
const isCodes = ({ type, format }: Probe, evidence: number): boolean =>
  isNumber(type) && !format && (evidence & Evidence.code) !== 0;

/** Adds to a chunk's tally what a block that has just been built shows. Formats are tried on its first `trialRows`. */
export function findOddCells(
  { settings, choices }: ParseContext,
  builder: BlockBuilder,
  block: ParsedBlock,
  tally: OddCellTally,
  trialRows: number,
): void {
  const { rows } = block;
  const slots = slotsOf(block, choices.length);
  const cellAt = (column: number, row: number): OddCells['first'] => ({
    text: builder.cellText(column, row).slice(0, KEPT_CHARACTERS),
    row: tally.rows + row,
  });

  function addProbe(column: number, kind: number, probe: Probe): void {
    const { misfits: before = 0, hasFailed = false } = tally.of(column, kind) ?? {};
    const count = probe.format ? trialRows : rows;
    if (hasFailed || count === 0) return;
    const { firstRow, evidence, ...found } = builder.probe(column, probe, count, probe.mostMisfits - before);
    const first = before === 0 && found.misfits > 0 ? cellAt(column, firstRow) : undefined;
    tally.add({
      column,
      kind,
      ...found,
      fits: count - found.misfits - found.nulls,
      first,
      hasFailed: before + found.misfits > probe.mostMisfits || isCodes(probe, evidence),
    });
  }

  function addColumn(column: number, candidate: CandidateType, evidence: number, nulls: number): void {
    if (evidence & Evidence.rounding && isTime(candidate.type)) tally.add({ column, kind: 'rounded' });
    settings.probes[column].forEach((probe, kind) => {
      if (!implies(candidate, probe)) return addProbe(column, kind, probe);
      const hasFailed = isCodes(probe, evidence);
      if (nulls > 0 || hasFailed) tally.add({ column, kind, nulls, hasFailed });
    });
  }

  for (let column = 0, at = 0; column < choices.length; column++, at += SLOTS) {
    if (choices[column] === NOT_WANTED) continue;
    const candidate = settings.candidates[column][choices[column]];
    const evidence = slots[at + Slot.evidence];
    const nulls = slots[at + Slot.nulls];
    const lostRow = slots[at + Slot.lostRow];
    if (lostRow < rows) tally.add({ column, kind: 'lostDigits', first: cellAt(column, lostRow) });
    if (evidence & (Evidence.rounding | Evidence.code) || !impliesAll(candidate, settings.probes[column]))
      addColumn(column, candidate, evidence, nulls);
    else if (nulls > 0) tally.addNulls(column, nulls);
  }
  tally.rows += rows;
}

import { ARITHMETIC } from '@strida/kernels';
import type { ArrayLoop } from './computation.ts';
import { liesEvenly } from './items.ts';
import type { Instruction } from './run-map.ts';

const MOST_INSTRUCTIONS = 12;
const SLOW_ARITHMETIC = /^(floorDivide|mod|power|exp|log.*|sin|cos|tan|arctan2)$/;

function isSlow({ formula }: Instruction): boolean {
  if (formula.is === 'arithmetic') return SLOW_ARITHMETIC.test(ARITHMETIC[formula.op]);
  return formula.is === 'membership';
}

/** Whether a range takes little longer than its bytes take to move, which is a few milliseconds. */
export function runsAtMemorySpeed(loop: ArrayLoop): boolean {
  if (loop.target && !liesEvenly(loop.target)) return false;
  switch (loop.kind) {
    case 'convert':
      return loop.sources.every(liesEvenly) && loop.moves.every(({ how }) => how !== 'scalar');
    case 'map':
      return (
        loop.inputs.every(liesEvenly) &&
        loop.instructions.length <= MOST_INSTRUCTIONS &&
        !loop.instructions.some(isSlow)
      );
    case 'reduce':
      // One result's items are one range, however many they are.
      return !loop.target && liesEvenly(loop.operand.items);
    case 'select':
      return liesEvenly(loop.mask.items) && (!loop.values || liesEvenly(loop.values));
  }
}

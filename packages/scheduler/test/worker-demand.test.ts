import { expect, test, vi } from 'vitest';
import { noteCallerTime, workersWanted } from '../src/worker-demand.ts';

vi.mock('../src/usable-cpus.ts', () => ({ usableCpus: () => 4 }));

test('workers start as the calling thread shows that they would pay', () => {
  const wanted = () =>
    [
      { workers: 0, startsWorkersAtOnce: true, tasks: 1000 },
      { workers: 4, startsWorkersAtOnce: false, tasks: 10 },
      { workers: 4, startsWorkersAtOnce: false, tasks: 1000 },
      { workers: 2, startsWorkersAtOnce: false, tasks: Infinity },
      { workers: 4, startsWorkersAtOnce: true, tasks: 10 },
    ].map(workersWanted);

  expect(wanted()).toEqual([0, 0, 3, 2, 4]);
  noteCallerTime(100);
  expect(wanted()).toEqual([0, 3, 3, 2, 4]);
  noteCallerTime(200);
  expect(wanted()).toEqual([0, 4, 4, 2, 4]);
});

import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFiles } from '../../../test/reading.ts';
import { usableCpus } from '../src/usable-cpus.ts';

const scratch = scratchFiles();
const ALL = availableParallelism();

test.each([
  ['no control groups', '', {}, ALL],
  ['v2 with no quota', '0::/', { 'cpu.max': 'max 100000' }, ALL],
  ['v2 with half a CPU', '0::/', { 'cpu.max': '50000 100000\n' }, 1],
  ['v2 with more than there are', '0::/', { 'cpu.max': '99900000 100000' }, ALL],
  [
    'v2 limited by a parent',
    '0::/pod/box',
    { 'pod/cpu.max': '100000 100000', 'pod/box/cpu.max': 'max 100000' },
    1,
  ],
  ['v2 and colons in the path', '0::/pod.slice:cri:1f', { 'pod.slice:cri:1f/cpu.max': '100000 100000' }, 1],
  [
    'v1 with no quota',
    '4:cpu,cpuacct:/',
    { 'cpu/cpu.cfs_quota_us': '-1', 'cpu/cpu.cfs_period_us': '100000' },
    ALL,
  ],
  [
    "v1 under the host's path",
    '4:cpu,cpuacct:/docker/1f',
    { 'cpu/cpu.cfs_quota_us': '100000', 'cpu/cpu.cfs_period_us': '100000' },
    1,
  ],
])('the default thread count with %s', (name, groups, settings, expected) => {
  const root = scratch(name);
  const files = [
    ['proc/self/cgroup', groups],
    ...Object.entries(settings).map(([path, text]) => [`sys/fs/cgroup/${path}`, text]),
  ];
  for (const [path, text] of files) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(usableCpus(root)).toBe(expected);
});

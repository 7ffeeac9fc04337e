import { readFileSync } from 'node:fs';
import { join } from 'node:path';

function contentsOf(path: string): string[] {
  try {
    return [readFileSync(path, 'utf8').trim()];
  } catch {
    // Not Linux, or no such setting at this level.
    return [];
  }
}

/**
 * A setting of this process's control group and of each above it, since any of them may be the limit.
 * `controller` is the hierarchy's name under cgroup v1, and '' under v2.
 */
export function controlGroupSettings(controller: string, file: string, root: string = '/'): string[] {
  const groups = contentsOf(join(root, 'proc/self/cgroup')).flatMap((text) => text.split('\n'));
  // The path may have colons of its own, as those that containerd makes do.
  const [, , ...path] =
    groups.map((line) => line.split(':')).find(([, names]) => names?.split(',').includes(controller)) ?? [];
  const steps = path.join(':').split('/').filter(Boolean);
  // In a container the path may be the host's, with the group itself mounted at the top.
  return ['', ...steps].flatMap((_, depth) =>
    contentsOf(join(root, 'sys/fs/cgroup', controller, ...steps.slice(0, depth), file)),
  );
}

// What a path that is to be written stands for.
import type { Stats } from 'node:fs';
import { basename, dirname, isAbsolute, sep } from 'node:path';

export interface WriteTarget {
  /** Where its chain of links ends, even if nothing is there yet. */
  readonly path: string;
  /** Of what is there. */
  readonly stats: Stats | undefined;
  /** A pipe, a device or a name such as /dev/stdout. It is never replaced, so what it is given cannot be taken back. */
  readonly isDirect: boolean;
  /** Where it names a descriptor of this process. */
  readonly descriptor?: number;
}

// On Linux, /dev/fd leads to the first kind.
const DESCRIPTOR_FOLDER = /^\/proc\/(\d+)(?:\/task\/\d+)?\/fd$|^\/dev\/fd$/;

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
  return undefined;
}

export async function writeTargetOf(file: string): Promise<WriteTarget> {
  const fs = await import('node:fs/promises');
  const stats = await fs.stat(file).catch(unlessMissing);
  for (let path = file; ;) {
    const folder = stats && DESCRIPTOR_FOLDER.exec(await fs.realpath(dirname(path)));
    if (folder) {
      const isOwn = folder[1] === undefined || folder[1] === (await fs.readlink('/proc/self'));
      return { path, stats, isDirect: true, descriptor: isOwn ? Number(basename(path)) : undefined };
    }
    if (!(await fs.lstat(path).catch(unlessMissing))?.isSymbolicLink())
      return { path, stats, isDirect: stats?.isFile() === false };
    const link = await fs.readlink(path);
    // Not `resolve`, which would cancel a `..` against a folder that is itself a link.
    path = isAbsolute(link) ? link : dirname(path) + sep + link;
  }
}

import { invalidArgument } from '@strida/core';

/** As a file's name, a URL would be shown in messages, password and all. */
export function refuseRedisUrls(paths: readonly string[], flag: string): void {
  if (paths.some((path) => /rediss?:\/\//i.test(path)))
    throw invalidArgument(`Give the Redis URL after ${flag}.`);
}

// A server's URL may hold a password. Taken for a file's name, or after a misspelt flag, it would be shown.
import { badUsage } from './messages.ts';

export function refuseRedisUrls(paths: readonly string[], flag: string): void {
  if (paths.some((path) => /rediss?:\/\//i.test(path))) throw badUsage(`Give the Redis URL after ${flag}.`);
}

export function refusePostgresUrls(paths: readonly string[]): void {
  if (paths.some((path) => /^postgres(ql)?:\/\//i.test(path)))
    throw badUsage("Give the database's URL after --db.");
}

/** A message of commander's, which puts what it could not use in single quotes. */
export function hidingServerUrls(message: string): string {
  return message.replace(/((?:postgres(?:ql)?|rediss?):\/\/).*(?=')/gi, '$1…');
}

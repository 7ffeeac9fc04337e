import { availableParallelism } from 'node:os';
import { isScan, sourcesOf, type Plan, type QuerySource } from '@strida/engine';
import { defaultThreads } from '@strida/scheduler';

const THIS_MACHINE = /^(\/|localhost$|127\.[\d.]+$|::1$)/;
// The server takes in rows several times more slowly than one thread gets them through these steps.
const LIGHT_STEPS = ['select', 'drop', 'rename', 'withColumns', 'limit'];

function waitsForServer(plan: Plan<QuerySource>): boolean {
  return isScan(plan) || (LIGHT_STEPS.includes(plan.op) && waitsForServer(plan.input));
}

/**
 * The threads for a load whose call names none; undefined for the usual number. COPY runs in one server
 * process, which sets the pace, so on this machine it is left a core: on two, that saves a fifth of the time.
 */
export function loadThreads(plan: Plan<QuerySource>, host: string): number | undefined {
  if (!THIS_MACHINE.test(host) || !waitsForServer(plan)) return undefined;
  const [{ defaults }] = sourcesOf(plan);
  return defaults?.threads ?? Math.max(Math.min(defaultThreads(), availableParallelism() - 1), 1);
}

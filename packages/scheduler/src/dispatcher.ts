import { setImmediate, setTimeout } from 'node:timers';
import { StridaError } from '@strida/runtime';
import { Lane, LANE_DEPTH } from './lane.ts';
import { errorOf, workerFailed, type Opening } from './protocol.ts';
import { noteStandingIn, workersWanted, type Demand } from './worker-demand.ts';

// Long enough for a service's next request, short enough that an idle process gives its memory back.
const IDLE_MS = 30_000;

/** The most work in one message. Each costs the calling thread 0.3 ms, and a longer one would hold up other jobs. */
export const BUNDLE_MS = 24;

export interface Task {
  readonly input: unknown;
  /** In milliseconds. Without it, the task travels alone. */
  readonly effort: number | undefined;
  /** It was waiting in a worker that died, and has had its second chance. */
  resent?: boolean;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** A job, as the dispatcher sees it. */
export interface Client extends Demand {
  readonly id: number;
  readonly foreign: boolean;
  readonly queue: Task[];
  /** The workers that hold its setup, with the number of its tasks that each has now. */
  readonly lanes: Map<Lane, number>;
  opening(): Opening;
  runHere(input: unknown): unknown;
  fail(error: unknown): void;
}

const lanes = new Set<Lane>();
/** In the order of their next turn, so that a small job never waits for the whole of a large one. */
const clients: Client[] = [];
let lastTicket = 0;
let helping = false;
let isStarting = false;
let idleTimer: NodeJS.Timeout | undefined;

export function enlist(client: Client): void {
  clients.unshift(client);
}

export function dismiss(client: Client, sharedBytes: number): void {
  clients.splice(clients.indexOf(client), 1);
  for (const lane of client.lanes.keys()) {
    lane.send({ type: 'release', job: client.id, sharedBytes }).catch((cause) => lane.end(cause));
  }
  if (client.workers > 0) idleTimer = idleTimer?.refresh() ?? setTimeout(endIdleLanes, IDLE_MS).unref();
}

function endIdleLanes(): void {
  if (clients.every((client) => client.workers === 0)) for (const lane of lanes) lane.end();
}

/** Gives waiting tasks to workers that have room, one from each job in turn. */
export function dispatch(): void {
  for (let index = 0; index < clients.length; index++) {
    const client = clients[index];
    if (client.queue.length === 0) continue;
    startLanes(client);
    const lane = chooseLane(client);
    if (!lane) continue;
    send(client, takeBundle(client), lane);
    endTurn(client);
    index = -1;
  }
  if (!helping && !isStarting && clients.some(needsHelp)) {
    helping = true;
    setImmediate(() => void help());
  }
}

function endTurn(client: Client): void {
  clients.push(...clients.splice(clients.indexOf(client), 1));
}

// Loading piscina and starting a worker each take some milliseconds, so each has a turn of the event loop to itself.
function startLanes(client: Client): void {
  if (isStarting || lanes.size >= workersWanted(client)) return;
  isStarting = true;
  setImmediate(() => {
    isStarting = false;
    try {
      if (!Lane.isLoaded) Lane.load();
      else if (lanes.size < client.workers) lanes.add(new Lane({ ready: dispatch, ended: laneEnded }));
    } catch (cause) {
      client.fail(startFailure(cause));
    }
    dispatch();
  });
}

function startFailure(cause: unknown): StridaError {
  return workerFailed('A worker thread did not start (threads: 1 needs none)', cause);
}

function laneEnded(lane: Lane, cause: unknown): void {
  lanes.delete(lane);
  for (const client of clients) {
    client.lanes.delete(lane);
    if (!lane.wasReady && client.workers > 0) client.fail(startFailure(cause));
  }
  queueMicrotask(dispatch);
}

function usableLanes(client: Client): Lane[] {
  return [...(client.lanes.size < client.workers ? lanes : client.lanes.keys())].filter(
    (lane) => lane.state === 'ready',
  );
}

function chooseLane(client: Client): Lane | undefined {
  if (client.queue.length === 0) return undefined;
  // The last tasks go to whichever worker is free first, so that all finish together.
  // A user's code needs an empty worker, so while some is waiting, no worker is given a second task.
  const isForeignWaiting = clients.some(({ foreign, queue }) => foreign && queue.length > 0);
  const mayWait = !isForeignWaiting && (client.queue.length >= client.workers || clients.length > 1);
  let best: Lane | undefined;
  for (const lane of usableLanes(client)) {
    if (!lane.isLent && lane.load < (best?.load ?? (mayWait ? LANE_DEPTH : 1))) best = lane;
  }
  return best;
}

/** Bundles shrink as the queue does, so that the workers finish together. */
function takeBundle({ queue, workers }: Client): Task[] {
  const waiting = queue.reduce((sum, { effort = 0 }) => sum + effort, 0);
  let room = Math.min(waiting / (1.5 * workers), BUNDLE_MS / clients.length);
  const tooMany = queue.findIndex(({ effort = Infinity }) => (room -= effort) < 0);
  return queue.splice(0, Math.max(tooMany, 1));
}

function send(client: Client, tasks: Task[], lane: Lane): void {
  const ticket = (lastTicket = (lastTicket + 1) | 0);
  const count = (change: number): void => {
    lane.load += change;
    lane.isLent = client.foreign && change > 0;
    if (lane.state !== 'ended') client.lanes.set(lane, (client.lanes.get(lane) ?? 0) + change);
  };
  const opening = client.lanes.has(lane) ? undefined : client.opening();
  count(1);
  const inputs = tasks.map(({ input }) => input);
  lane.send({ type: 'tasks', job: client.id, ticket, inputs, opening }).then(
    (reply) => {
      count(-1);
      for (const [index, outcome] of reply.entries()) {
        if ('failure' in outcome) tasks[index].reject(errorOf(outcome.failure));
        else tasks[index].resolve(outcome.output);
      }
      dispatch();
    },
    (cause: unknown) => {
      count(-1);
      if (cause instanceof Error && cause.name === 'DataCloneError') {
        for (const task of tasks) task.reject(workerFailed('A value cannot pass between threads', cause));
      } else {
        lane.end(cause);
        for (const task of tasks.toReversed()) {
          if (lane.lastTicket === ticket || task.resent)
            task.reject(workerFailed('A worker thread died', cause));
          else client.queue.unshift({ ...task, resent: true });
        }
      }
      dispatch();
    },
  );
}

/** The calling thread does the small jobs, and works on the large ones until their workers have started. */
function needsHelp(client: Client): boolean {
  if (client.queue.length === 0 || client.foreign) return false;
  const ready = [...lanes].filter((lane) => lane.state === 'ready');
  // A user's code may hold a worker for any length of time.
  return (
    ready.length < client.workers || client.workers === 0 || usableLanes(client).every((lane) => lane.isLent)
  );
}

// One task a turn of the event loop, which keeps the process responsive.
async function help(): Promise<void> {
  const client = clients.find(needsHelp);
  if (client) {
    const task = client.queue.shift()!;
    const start = process.hrtime.bigint();
    endTurn(client);
    try {
      task.resolve(await client.runHere(task.input));
    } catch (error) {
      task.reject(error instanceof StridaError ? error : workerFailed('A task failed', error));
    }
    if (client.workers > 0) noteStandingIn(Number(process.hrtime.bigint() - start) / 1e6);
  }
  helping = false;
  dispatch();
}

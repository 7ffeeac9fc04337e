// A zone's changes of offset, found with Intl as the kernels ask for them, about a year at a time.

const SPAN_SECONDS = 2 ** 25;
// Six days. No zone has changed its clocks twice in less than a week.
const STEP_SECONDS = 2 ** 19;
const MOST_CHANGES = 7;
// Intl has other names of three letters, which mislead: its BST is Bangladesh.
const IANA_NAME = /^(?![a-z]{3}$)[a-z]|^(UTC|UCT|GMT|[CEMW]ET|[EHM]ST|PRC|RO[CK])$/i;

interface Zone {
  readonly name: string;
  readonly clock: Intl.DateTimeFormat;
  readonly spans: Map<number, Int32Array>;
}

const zones: Zone[] = [];

/** This thread's number for a zone, as the kernels take it; 0 for none. Throws a RangeError for an unknown name. */
export function zoneNumber(timeZone: string | undefined): number {
  if (timeZone === undefined) return 0;
  const name = timeZone.toLowerCase();
  const known = zones.findIndex((zone) => zone.name === name);
  if (known >= 0) return known + 1;
  const clock = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return zones.push({ name, clock, spans: new Map() });
}

export function isTimeZone(name: unknown): boolean {
  try {
    return typeof name === 'string' && IANA_NAME.test(name) && zoneNumber(name) > 0;
  } catch {
    return false;
  }
}

function offsetAt({ clock }: Zone, second: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(?:(.)(\d+):(\d+)(?::(\d+))?)?/.exec(
    clock.format(1000 * second),
  )!;
  return (sign === '+' ? 1 : -1) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
}

/** In the form that assembly/shared/host.ts describes. */
function findChanges(zone: Zone, span: number): Int32Array {
  const offsetIn = (second: number): number => offsetAt(zone, span * SPAN_SECONDS + second);
  const [changes, offsets] = [[] as number[], [offsetIn(0)]];
  for (let end = STEP_SECONDS; end <= SPAN_SECONDS; end += STEP_SECONDS) {
    const offset = offsetIn(end);
    if (offset === offsets.at(-1)) continue;
    let change = end;
    for (let step = STEP_SECONDS / 2; step >= 1; step /= 2)
      if (offsetIn(change - step) === offset) change -= step;
    changes.push(change);
    offsets.push(offset);
  }
  const words = new Int32Array(2 * MOST_CHANGES + 1).fill(SPAN_SECONDS);
  words.set(changes);
  words.set(offsets, MOST_CHANGES);
  return words;
}

/** The host's side of assembly/shared/host.ts. */
export function zoneImports(words: () => Int32Array): object {
  return {
    storeZoneSpan(number: number, span: number, at: number): void {
      const zone = zones[number - 1];
      if (!zone.spans.has(span)) zone.spans.set(span, findChanges(zone, span));
      words().set(zone.spans.get(span)!, at / 4);
    },
  };
}

import { isEnabled, isWait } from '../../isa/psw.js';
import type { Machine, Processor } from '../../machine/index.js';
import { attachSystem } from '../../supervisor/index.js';
import type { LiveSystem } from '../live-system.js';

/** What an operator would say that a processor, or the system, is doing. */
export type Activity =
  | 'enabled wait'
  | 'disabled wait'
  | 'enabled loop'
  | 'disabled loop'
  | 'running'
  | 'stopped'
  | 'check-stopped';

/** A twentieth of a second, in samples whose spacing shares no factor with the length of a short loop. */
const PROBE = { samples: 520, microseconds: 97 };
/** A processor that is busy in fewer samples than this share is only doing housekeeping. */
const BUSY_SHARE = 0.1;
const LOOPING_SHARE = 0.9;
const WORST_FIRST: readonly Activity[] = [
  'disabled loop',
  'disabled wait',
  'enabled loop',
  'running',
  'enabled wait',
  'stopped',
];

function atAGlance({ state, psw }: Processor): Activity {
  if (state !== 'operating') return state === 'stopped' ? 'stopped' : 'check-stopped';
  if (!isWait(psw)) return 'running';
  return isEnabled(psw) ? 'enabled wait' : 'disabled wait';
}

type Sample = 'idle' | 'enabled' | 'disabled';

function sample(cpu: Processor): Sample {
  return atAGlance(cpu) !== 'running' ? 'idle' : isEnabled(cpu.psw) ? 'enabled' : 'disabled';
}

/** One PSW cannot show a loop, so this watches a copy of the machine for a moment, as an operator would. */
function probe(machine: Machine): Activity[] {
  let progressed = false;
  const copy = attachSystem(machine.snapshot(), {
    onEvent: ({ kind }) => (progressed ||= kind === 'job-started' || kind === 'job-ended'),
  });
  const samples: Sample[][] = [];
  const wasEnabled = new Set<number>();
  copy.observe({ instruction: (cpu) => void (isEnabled(cpu.psw) && wasEnabled.add(cpu.address)) });
  for (let count = 0; count < PROBE.samples; count++) {
    copy.run({ untilTime: copy.now + PROBE.microseconds });
    samples.push(copy.processors.map(sample));
  }
  const share = (test: (row: Sample[]) => boolean): number => samples.filter(test).length / samples.length;
  const isShut = (address: number): boolean =>
    !wasEnabled.has(address) && share((row) => row[address] === 'idle') === 0;
  // Enabled work moves between processors, so it is the system that must stay busy.
  const staysBusy =
    share((row) => row.some((each, address) => each !== 'idle' && !isShut(address))) >= LOOPING_SHARE;

  return machine.processors.map((cpu) => {
    const { address } = cpu;
    const [now, later] = [atAGlance(cpu), atAGlance(copy.processors[address])];
    if (now !== 'running' && now !== 'enabled wait') return now;
    if (isShut(address)) return 'disabled loop';
    if (share((row) => row[address] !== 'idle') >= BUSY_SHARE)
      return staysBusy && !progressed ? 'enabled loop' : 'running';
    return now === 'running' && (progressed || later === 'disabled wait') ? 'running' : 'enabled wait';
  });
}

/** By processor address. */
export function processorActivities({ machine, record }: LiveSystem): Activity[] {
  const glances = machine.processors.map(atAGlance);
  const activities = glances.includes('running') ? probe(machine) : glances;
  if (record.loopFoundAt !== machine.now || activities.some((each) => each.endsWith('loop')))
    return activities;
  // The last run saw a loop that sleeps or does I/O for most of the time, which a short look misses.
  return activities.map((each) => (each === 'enabled wait' || each === 'running' ? 'enabled loop' : each));
}

/** The system is as badly off as its worst processor. One that has stopped counts only if all have. */
export function systemActivity(activities: readonly Activity[]): Activity {
  return WORST_FIRST.find((activity) => activities.includes(activity)) ?? 'check-stopped';
}

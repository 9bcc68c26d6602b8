import { InputError } from '../../isa/input-error.js';
import { consoleLines, type SystemEvent } from '../../supervisor/index.js';
import type { EventOf } from '../event-log.js';
import { FalseClaim } from '../false-claim.js';
import { strikeWaitingFaults } from '../injection.js';
import type { LiveSystem } from '../live-system.js';
import type { Stop } from '../record.js';
import { describeSystem } from '../reports/situation.js';
import { nameWithSource, Symbols } from '../reports/symbols.js';
import { MICROSECONDS_PER_SECOND as SECOND, type Goal, type Limits } from './goals.js';
import { instructionsRun, SettlingWatch, WATCH_INTERVAL, type Verdict } from './settling.js';

const LONGEST_RUN_HOURS = 48;
const LONGEST_RUN = LONGEST_RUN_HOURS * 3600 * SECOND;

/** After these, a place that was not in storage may be. */
const BRINGS_STORAGE: ReadonlySet<SystemEvent['kind']> = new Set([
  'program-loaded',
  'dispatch',
  'svc-return',
]);

/** A run reached one of its limits, which the message names. */
export class LimitReached extends FalseClaim {
  override readonly name: string = 'LimitReached';
}

function checkLimits(live: LiveSystem, limits: Limits, start: { time: number; instructions: number }): void {
  const { machine } = live;
  const fail = (cause: string): never => {
    throw new LimitReached(`${cause}\n\n${describeSystem(live).join('\n')}`);
  };
  if (instructionsRun(machine) - start.instructions >= limits.budget) {
    fail(
      `The run used its budget of ${limits.budget} instructions. To raise it: Given a budget of N instructions, or exec --budget N.`,
    );
  }
  if (machine.now - start.time > LONGEST_RUN) fail(`One run may last ${LONGEST_RUN_HOURS} virtual hours.`);
  if (consoleLines(machine).length > limits.consoleLines) {
    fail(
      `The console has more than ${limits.consoleLines} lines. To raise that: Given a limit of N console lines, or exec --max-console-lines N.`,
    );
  }
}

function neverReached(live: LiveSystem, description: string, verdict: Verdict, limits: Limits): FalseClaim {
  const why =
    verdict === 'at-rest'
      ? 'The system came to rest first.'
      : `The system ran without progress first. To wait longer than ${limits.loopSeconds} seconds: ` +
        'Given a loop is N seconds without progress.';
  return FalseClaim.comparing(`The point was never reached. ${why}`, description, describeSystem(live));
}

function endOf(goal: Goal, now: number): number {
  if (goal.kind !== 'for') return Infinity;
  if (goal.seconds >= 0 && goal.seconds * SECOND <= LONGEST_RUN)
    return now + Math.round(goal.seconds * SECOND);
  throw new InputError(
    `One run lasts from 0 seconds to ${LONGEST_RUN_HOURS} hours, not ${goal.seconds} seconds.`,
  );
}

/** Runs the machine towards a goal, pausing after every tenth of a virtual second. */
export function* drive(live: LiveSystem, goal: Goal, limits: Limits): Generator<void, void, void> {
  const { machine, record } = live;
  const start = { time: machine.now, instructions: instructionsRun(machine) };
  const end = endOf(goal, start.time);
  const point = goal.kind === 'until' ? goal.point : undefined;
  const settling =
    goal.kind === 'for' ? undefined : new SettlingWatch(machine, limits.loopSeconds, point?.patience);
  let stop: Stop | undefined;
  let unsupported: EventOf<'unsupported-service'> | undefined;

  const unwatch = point?.watch(live, (arrival) => {
    stop ??= arrival;
    return true;
  });
  const unlisten = live.listen((event) => {
    settling?.note(event);
    if (event.kind === 'unsupported-service') unsupported = event;
    if (unsupported || (record.waitingFaults.length > 0 && BRINGS_STORAGE.has(event.kind))) machine.halt();
  });
  record.hasUnseenInput = false;
  try {
    for (let nextLook = start.time + WATCH_INTERVAL; !stop && machine.now < end;) {
      const maxInstructions = limits.budget - (instructionsRun(machine) - start.instructions);
      const { reason } = machine.run({ untilTime: Math.min(end, nextLook), maxInstructions });
      if (reason === 'halted') strikeWaitingFaults(live);
      if (unsupported) {
        const caller = nameWithSource(new Symbols(live).before(unsupported.at, unsupported.asid));
        throw new InputError(
          `This system does not provide ${unsupported.service}. It was called at ${caller}.`,
        );
      }
      if (stop || machine.now >= end) break;
      checkLimits(live, limits, start);
      if (machine.now < nextLook) continue;

      // Nothing can happen in an idle machine, so there is no need to look again before the end.
      nextLook = reason === 'idle' ? end : nextLook + WATCH_INTERVAL;
      const verdict = reason === 'idle' && settling ? 'at-rest' : settling?.check();
      if (verdict === 'loop') record.loopFoundAt = machine.now;
      if (verdict && point) throw neverReached(live, point.description, verdict, limits);
      if (verdict) break;
      yield;
    }
    if (stop) record.lastStop = stop;
  } finally {
    unlisten();
    unwatch?.();
  }
}

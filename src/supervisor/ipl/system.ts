import { Machine, type MachineOptions, type Snapshot } from '../../machine/index.js';
import { components } from '../components.js';
import { enterCommand } from '../console/operator.js';
import type { EventListener } from '../events.js';
import { SYSTEM_DEVICES } from '../io/configuration.js';
import { buildAssistTable } from '../kernel/assist-table.js';
import { IPL_COMMANDS, withParmlibMember } from '../parmlib/members.js';
import { REAL_STORAGE_BYTES } from '../storage/sqa.js';
import { MICROSECONDS_PER_SECOND } from '../timer/clock.js';
import { initialProgramLoad } from './ipl.js';
import { defaultParameters, SYSTEM_PARAMETERS, type SystemParameters } from './parameters.js';

/** Long enough, in instructions, for every system task to reach its first wait. */
const START_UP_INSTRUCTIONS = 10_000;
const COMMAND_INSTRUCTIONS = 100_000;

export interface SystemOptions {
  readonly processors: number;
  readonly seed: number;
  readonly instructionsPerSecond?: number;
  readonly parameters?: Partial<SystemParameters>;
  /** What is on the system's volumes before IPL, such as parmlib members, by medium name. */
  readonly media?: Readonly<Record<string, unknown>>;
  /** The text of parmlib members, by name. */
  readonly parmlib?: Readonly<Record<string, string>>;
  /** The addresses of devices that do not answer at IPL. */
  readonly lostDevices?: readonly number[];
  readonly nucleusPadding?: number;
  readonly onEvent?: EventListener;
}

/** A machine that has been IPLed and is in its first no-work wait. */
export function createSystem(given: SystemOptions): Machine {
  const members = Object.entries(given.parmlib ?? {});
  const options = members.reduce((all, [name, text]) => withParmlibMember(all, { name, text }), given);
  const { processors, seed, instructionsPerSecond, nucleusPadding = 0, onEvent } = options;
  const machine = newMachine(
    { processors, seed, instructionsPerSecond, storageBytes: REAL_STORAGE_BYTES },
    onEvent,
  );
  for (const [name, value] of Object.entries(options.media ?? {})) machine.media.set(name, value);
  machine.media.set(SYSTEM_PARAMETERS, { ...defaultParameters, ...options.parameters });
  for (const address of options.lostDevices ?? []) machine.channels.device(address).inject({ isLost: true });
  initialProgramLoad(machine, components, nucleusPadding);
  machine.run({
    untilTime:
      (START_UP_INSTRUCTIONS * MICROSECONDS_PER_SECOND) / machine.configuration.instructionsPerSecond,
  });
  runFirstCommands(machine);
  return machine;
}

/** They are entered one at a time, so that each has been obeyed before the first job comes. */
function runFirstCommands(machine: Machine): void {
  const time = (COMMAND_INSTRUCTIONS * MICROSECONDS_PER_SECOND) / machine.configuration.instructionsPerSecond;
  for (const command of machine.media.get<string[]>(IPL_COMMANDS) ?? []) {
    enterCommand(machine, command);
    machine.run({ untilTime: machine.now + time });
  }
}

/** A new machine that goes on from a snapshot, which may come from another process. */
export function attachSystem(snapshot: Snapshot, { onEvent }: Pick<SystemOptions, 'onEvent'> = {}): Machine {
  const machine = newMachine(snapshot.configuration, onEvent);
  machine.restore(snapshot);
  return machine;
}

function newMachine(
  configuration: Omit<MachineOptions, 'assists' | 'devices'>,
  onEvent?: EventListener,
): Machine {
  return new Machine({
    ...configuration,
    devices: SYSTEM_DEVICES,
    assists: buildAssistTable(components, onEvent),
  });
}

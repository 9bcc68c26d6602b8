// Fails a processor at each instruction of a busy system in turn, the supervisor's own included.
import { MACHINE_CHECK_ALL_VALID, MachineCheckBit } from '../../isa/machine-check.js';
import { isEnabled, isWait, pswAddress } from '../../isa/psw.js';
import { Psa } from '../../layouts/index.js';
import type { Processor } from '../../machine/index.js';
import { consoleLines, nucleus, nucleusOrigin, submitJob } from '../index.js';
import { program, startSystem } from '../system.fixture.js';

/** Each job, and how it ends when nothing hits it. */
const WORKLOAD = {
  SERVICES: {
    outcome: 0,
    body: `
         ENQ   (MAJOR,MINOR,E,4,SYSTEM)
         GETMAIN R,LV=8192
         ST    1,4092(,1)
         FREEMAIN R,LV=8192,A=(1)
         WTO   'WORKING'
         STIMER WAIT,MICVL=BRIEF
         DEQ   (MAJOR,MINOR,4,SYSTEM)`,
    data: `MAJOR    DC    CL8'TEST'
MINOR    DC    CL4'DATA'
BRIEF    DC    0D'0',FL8'409600'`,
  },
  RETRIES: {
    outcome: 'U0007',
    body: `
         ESTAE EXIT,RECORD=YES
         DC    H'0'
         USING RETRY,15
RETRY    L     12,=A(RETRIES)
         DROP  15
         ESTAE 0
         ABEND 7
         USING EXIT,15
EXIT     L     2,=A(RETRY)
         DROP  15
         SETRP RC=4,RETADDR=(2),FRESDWA=YES
         BR    14`,
    data: '         IHASDWA\nRETRIES  CSECT',
  },
  SUBTASKS: {
    outcome: 0,
    body: `
         LA    1,CHILD
         IDENTIFY EP=CHILD,ENTRY=(1)
         ATTACH EP=CHILD,ECB=ENDED
         ST    1,TASK
         WAIT  ECB=ENDED
         DETACH TASK`,
    data: `CHILD    BR    14
ENDED    DC    F'0'
TASK     DS    A`,
  },
  LOCKS: {
    outcome: 0,
    body: `
         MODESET KEY=ZERO,MODE=SUP
         LR    9,12
         DROP  12
         USING LOCKS,9
         SETLOCK OBTAIN,TYPE=LOCAL,MODE=UNCOND,RELATED=X
         SETLOCK OBTAIN,TYPE=CMS,MODE=UNCOND,RELATED=X
         SETLOCK OBTAIN,TYPE=DISP,MODE=UNCOND,RELATED=X
         LA    2,20
         BCT   2,*
         SETLOCK RELEASE,TYPE=DISP,RELATED=X
         SETLOCK RELEASE,TYPE=CMS,RELATED=X
         SETLOCK RELEASE,TYPE=LOCAL,RELATED=X`,
    data: '',
  },
};

export const FAULTS = {
  'check-stop': (cpu: Processor) => cpu.checkStop(),
  'processing damage': (cpu: Processor) =>
    cpu.raiseMachineCheck({ code: MachineCheckBit.instructionProcessingDamage | MACHINE_CHECK_ALL_VALID }),
  'system recovery': (cpu: Processor) =>
    cpu.raiseMachineCheck({ code: MachineCheckBit.systemRecovery | MACHINE_CHECK_ALL_VALID }),
};

type Fault = keyof typeof FAULTS;
type System = ReturnType<typeof startSystem>;

function placeOf(cpu: Processor): string {
  const offset = pswAddress(cpu.psw) - nucleusOrigin(cpu.machine);
  const section = nucleus.sections.find(
    (each) => offset >= each.offset && offset < each.offset + each.length,
  );
  return section
    ? `${section.name}+${(offset - section.offset).toString(16)}`
    : pswAddress(cpu.psw).toString(16);
}

/** What MVS would not have let happen. At most one job is hit, and the system goes on taking work. */
function problemsAfter(system: System, fault: Fault, names: string[]): string[] {
  const { machine } = system;
  system.run(0.45);
  submitJob(machine, { name: 'LATER', program: 'LOCKS', authorized: true });
  system.run(0.45);
  // The run may have ended in the middle of a timer interruption.
  if (machine.processors.some(({ state, psw }) => state === 'operating' && !isWait(psw))) system.run(0.02);
  const problems: string[] = [];
  const hit = names.filter((name) => system.outcome(name) !== (WORKLOAD[name]?.outcome ?? 0));
  const mayBeHit = fault === 'system recovery' ? 0 : 1;
  const survives = (name: string) => system.outcome(name) === 'S0F3';
  if (hit.length > mayBeHit || !hit.every(survives))
    problems.push(...hit.map((name) => `${name} ${system.outcome(name)}`));
  if (system.outcome('LATER') !== 0) problems.push(`LATER ${system.outcome('LATER')}`);
  const shown = consoleLines(machine).map(({ text }) => text);
  for (const name of [...names, 'LATER']) {
    if (!shown.some((line) => line.includes(`IEF404I ${name} `))) problems.push('a message is missing');
  }
  if (fault === 'check-stop' && !shown.some((line) => line.includes('IEA858E'))) problems.push('no IEA858E');
  const ended = system.eventsOf('address-space-ended').length;
  if (ended !== names.length + 1) problems.push('an address space is left');
  for (const cpu of machine.processors.filter(({ state }) => state === 'operating')) {
    if (!isWait(cpu.psw) || !isEnabled(cpu.psw)) problems.push(`a processor is at ${placeOf(cpu)}`);
    if (Psa.at(cpu.realMemory, 0).locksHeld !== 0) problems.push('a lock is held');
  }
  return [...new Set(problems)];
}

/** Looks every `stride` instructions, and fails a processor at each place no more than `visits` times. */
export function sweep(options: {
  fault: Fault;
  processors: number;
  seed: number;
  stride: number;
  visits: number;
}) {
  const { fault, processors, seed, stride, visits } = options;
  const system = startSystem({ processors, seed });
  const { machine, events } = system;
  const names = Object.keys(WORKLOAD);
  for (const [name, { body, data }] of Object.entries(WORKLOAD))
    system.install(name, program(name, body, data));
  for (const name of names) submitJob(machine, { name, program: name, authorized: true });

  system.install('SRB', 'SRB      CSECT\n         SR    15,15\n         BR    14\n         END');
  submitJob(machine, { name: 'SRB', program: 'SRB', asSrb: true });
  names.push('SRB');

  const findings: string[] = [];
  const places = new Map<string, number>();
  let runs = 0;
  const untilTime = machine.now + 400_000;
  while (machine.run({ maxInstructions: stride, untilTime }).reason === 'budget') {
    for (const cpu of machine.processors) {
      const place = placeOf(cpu);
      const seen = places.get(place) ?? 0;
      if (seen >= visits) continue;
      places.set(place, seen + 1);
      const before = machine.snapshot();
      const logged = events.length;
      runs++;
      FAULTS[fault](cpu);
      const problems = problemsAfter(system, fault, names);
      if (problems.length > 0) findings.push(`${place}: ${problems.join(', ')}`);
      machine.restore(before);
      events.length = logged;
    }
  }
  return { runs, places: places.size, findings };
}

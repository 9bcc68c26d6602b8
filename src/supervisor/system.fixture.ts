import { assemble, formatDiagnostic, link } from '../assembler/index.js';
import { framesRunShort } from '../faults/index.js';
import { createSystem, installProgram, jobOutcomes, submitJob } from './index.js';

/** Wraps statements in standard linkage, with R12 as base. `FAIL` returns 99; falling through returns 0. */
export function program(name, body, data = '') {
  return `${name} CSECT
         USING PSA,0
         STM   14,12,12(13)
         LR    12,15
         USING ${name},12
         ST    13,CALLER
${body}
PASS     SR    15,15
         B     LEAVE
FAIL     LA    15,99
LEAVE    L     13,CALLER
         L     14,12(,13)
         BR    14
CALLER   DS    F
${data}
         LTORG
         IHAPSA
         IHAASCB
         IHASRB
         IHAFRRS
         CVT   DSECT=YES
         END
`;
}

/** A running system, with the event log and just enough verbs to test the kernel on its own. */
export function startSystem({ processors = 2, seed = 1, ...options } = {}) {
  const events = [];
  const machine = createSystem({ processors, seed, ...options, onEvent: (event) => events.push(event) });
  const system = {
    machine,
    events,
    install(name, source) {
      const { diagnostics, module } = assemble(source, { fileName: name });
      if (diagnostics.length > 0) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
      installProgram(machine, link([module], { name }));
    },
    submit(name, body, data, request = {}) {
      system.install(name, program(name, body, data));
      submitJob(machine, { name, program: name, ...request });
    },
    leaveFrames(count) {
      const { memory } = machine.processors[0];
      framesRunShort(count).strike({ machine, locate: () => ({ memory, address: memory.read32(16) }) });
    },
    run: (seconds = 1) => machine.run({ untilTime: machine.now + seconds * 1e6 }),
    /** The return code or the abend, or undefined while the job is still there. */
    outcome(name) {
      const outcome = jobOutcomes(machine).find((each) => each.name === name);
      return outcome && (outcome.abend ?? outcome.returnCode);
    },
    eventsOf: (kind) => events.filter((event) => event.kind === kind),
  };
  return system;
}

export function runJob(body, data = '', request = {}) {
  const system = startSystem();
  system.submit('TEST', body, data, request);
  system.run();
  return system.outcome('TEST');
}

export const runAuthorized = (body, data = '') =>
  runJob(`         MODESET KEY=ZERO,MODE=SUP\n${body}`, data, { authorized: true });

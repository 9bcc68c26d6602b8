import { expect, it } from 'vitest';
import { setProgramAttributes } from '../programs/library.js';
import { startSystem } from '../system.fixture.js';

/** Runs a job with a resource manager that does `body`, given the RMPL in R2. */
function withManager(job: string, body: string) {
  const system = startSystem();
  system.install(
    'TIDY',
    `TIDY     CSECT
         SAVE  (14,12)
         LR    12,15
         USING TIDY,12
         L     2,0(,1)
         USING RMPL,2
${body}
DONE     RETURN (14,12)
         LTORG
         IHARMPL
         IHASDWA
         END`,
  );
  setProgramAttributes(system.machine, 'TIDY', { resourceManager: true });
  system.submit('TEST', job);
  system.run(0.5);
  const said = system.eventsOf('message').flatMap(({ text }) => /SAW (.*)/.exec(text)?.[1] ?? []);
  return { outcome: system.outcome('TEST'), said, ended: system.eventsOf('address-space-ended').length };
}

it("is told of the job's task, the initiator's address space, and which ended abnormally", () => {
  const body = `
         TM    0(2),RMPLTERM
         BO    SPACE
         TM    0(2),RMPLTYPE+RMPLJST
         BNO   DONE
         WTO   'SAW A STEP ABEND'
         B     DONE
SPACE    WTO   'SAW A SPACE END'`;
  expect(withManager('         ABEND 4', body)).toEqual({
    outcome: 'U0004',
    said: ['A STEP ABEND', 'A SPACE END'],
    ended: 1,
  });
});

it.each([
  ['', 0],
  ['         ABEND 4', 'U0004'],
])('is passed over when it fails', (job, outcome) => {
  expect(withManager(job, "         DC    H'0'")).toEqual({ outcome, said: [], ended: 1 });
});

it('may recover with an ESTAE of its own', () => {
  const body = `
         ESTAE EXIT
         DC    H'0'
EXIT     L     12,SDWAGRSV+48-SDWA(,1)
         SETRP RC=4,RETADDR=RETRY,FRESDWA=YES
         BR    14
RETRY    ESTAE 0
         WTO   'SAW A RETRY'`;
  expect(withManager('         ABEND 4', body)).toEqual({
    outcome: 'U0004',
    said: ['A RETRY', 'A RETRY'],
    ended: 1,
  });
});

/** The costs that a sweep pays for every one of its runs. */
import { Testbed } from '../../src/index.js';
import { PAGE_SIZE } from '../../src/isa/address.js';
import { Machine } from '../../src/machine/index.js';
import { median, secondsFor, type Figure } from '../measure.js';

const REPEATS = 200;
const STORAGE = 16 << 20;

const TYPICAL_JOB = `TYPICAL  CSECT
         STM   14,12,12(13)
         LR    12,15
         USING TYPICAL,12
         GETMAIN R,LV=16384
         LR    2,1
         LR    4,1
         L     5,=F'16384'
         L     7,=X'40000000'
         MVCL  4,6
         ENQ   (MAJOR,MINOR,E,8,STEP)
         WTO   'AT WORK'
         DEQ   (MAJOR,MINOR,8,STEP)
         FREEMAIN R,LV=16384,A=(2)
         LM    14,12,12(13)
         SR    15,15
         BR    14
MAJOR    DC    CL8'BENCH'
MINOR    DC    CL8'TYPICAL'
         END
`;

function milliseconds(work: () => unknown, before?: () => unknown, repeats = REPEATS): number {
  const times = Array.from({ length: repeats }, () => {
    before?.();
    return secondsFor(work);
  });
  return 1000 * median(times);
}

export function* measure(): Iterable<Figure> {
  const system = Testbed.ipl();
  system.addProgram('TYPICAL', TYPICAL_JOB);
  system.submit('JOB', 'TYPICAL');
  const start = system.snapshot();
  const [run, restore] = [(): void => system.settle(), (): void => system.restore(start)];
  yield { name: 'restoring after a typical job', value: milliseconds(restore, run), unit: 'ms', atMost: 1 };
  yield { name: 'running that job', value: milliseconds(run, restore), unit: 'ms' };
  if (system.job('JOB').returnCode !== 0) throw new Error('The job failed');

  const newMachine = (): Machine => new Machine({ processors: 2, storageBytes: STORAGE, seed: 1 });
  const machine = newMachine();
  const clear = machine.snapshot();
  for (const pages of [10, 100, 1000]) {
    const change = (): void => {
      for (let page = 0; page < pages; page++) machine.storage.write8(page * PAGE_SIZE, 1);
    };
    const value = milliseconds(() => machine.restore(clear), change);
    yield { name: `restoring ${pages} changed pages of 4096`, value, unit: 'ms' };
  }
  yield { name: 'making a machine', value: milliseconds(newMachine), unit: 'ms' };
  yield { name: 'an IPL', value: milliseconds(() => Testbed.ipl(), undefined, 20), unit: 'ms' };
}

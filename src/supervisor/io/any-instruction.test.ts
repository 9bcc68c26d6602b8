import { expect, it } from 'vitest';
import { pswAddress } from '../../isa/psw.js';
import { FAULTS } from '../acr/any-instruction.fixture.js';
import { consoleLines, defineDeviceDd, nucleus, nucleusOrigin, submitJob } from '../index.js';
import { startSystem } from '../system.fixture.js';

const BODY = `         OPEN  (DISK)
         EXCP  IOB
         WAIT  ECB=ECB
         CLI   ECB,X'7F'
         BNE   FAIL`;
const DATA = `DISK     DCB   DDNAME=DISK,DSORG=PS,MACRF=E
ECB      DC    F'0'
IOB      DC    X'42000000',A(ECB),2F'0',A(READ),A(DISK),2F'0'
         DC    X'000000',X'0001000001'
READ     CCW   X'06',BUFFER,X'20',80
BUFFER   DS    CL80`;
const MODULES = ['IECIOSCN', 'IECVPST', 'IECVEXCP'];

it('loses no request to a check-stop or machine check at any instruction of the I/O supervisor', () => {
  const system = startSystem();
  const { machine } = system;
  defineDeviceDd(machine, 'DISK', { unit: 0x250 });
  machine.channels.device(0x250).inject({ unitChecks: { count: 1, sense: [0x08] } });
  system.submit('FIRST', BODY, DATA);
  const sections = nucleus.sections.filter(({ name }) => MODULES.includes(name));
  const seen = new Set<string>();
  const findings: string[] = [];
  const untilTime = machine.now + 50_000;

  while (machine.run({ maxInstructions: 1, untilTime }).reason === 'budget') {
    for (const cpu of machine.processors) {
      const at = pswAddress(cpu.psw) - nucleusOrigin(machine);
      const section = sections.find(({ offset, length }) => at >= offset && at < offset + length);
      const isForDisk = system.eventsOf('svc').some(({ number }) => number === 0);
      const place = section && `${section.name}+${(at - section.offset).toString(16)}`;
      if (!place || !isForDisk || seen.has(place)) continue;
      seen.add(place);
      const [before, logged] = [machine.snapshot(), system.events.length];
      FAULTS[seen.size % 2 ? 'check-stop' : 'processing damage'](cpu);
      submitJob(machine, { name: 'LATER', program: 'FIRST' });
      system.run(0.15);
      const ended = consoleLines(machine).filter(({ text }) => text.startsWith('IEF404I')).length;
      const outcome = `${system.outcome('FIRST')} ${system.outcome('LATER')} ${ended}`;
      if (!['0 0 2', 'S0F3 0 2'].includes(outcome)) findings.push(`${place}: ${outcome}`);
      machine.restore(before);
      system.events.length = logged;
    }
  }
  expect(findings).toEqual([]);
  expect(seen.size).toBeGreaterThan(80);
}, 60_000);

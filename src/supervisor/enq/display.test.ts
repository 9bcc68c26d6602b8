import { expect, it } from 'vitest';
import { consoleLines, enterCommand } from '../index.js';
import { startSystem } from '../system.fixture.js';

const DATA = "MAJOR    DC    CL8'PAYROLL'\nMINOR    DC    C'MASTER'\nNEVER    DC    F'0'";

it('D GRS shows contention, and any resource by name', () => {
  const system = startSystem();
  const enqueue = (job: string, use: string): void => {
    system.submit(job, `         ENQ   (MAJOR,MINOR,${use},,SYSTEM)\n         WAIT  ECB=NEVER`, DATA);
    system.run(0.2);
  };
  const answer = (command: string): string[] => {
    const before = consoleLines(system.machine).length;
    enterCommand(system.machine, command);
    system.run(0.2);
    return consoleLines(system.machine)
      .slice(before + 2)
      .map(({ text }) => text);
  };
  const owner = ['S=SYSTEM PAYROLL MASTER', '  ONE      SHARE     OWN'];
  enqueue('ONE', 'S');
  expect(answer('D GRS,C')).toEqual(['NO RESOURCE CONTENTION EXISTS']);
  expect(answer('D GRS,RES=(PAY*)')).toEqual(owner);
  expect(answer('D GRS,RES=(PAYROLL,OTHER)')).toEqual(['NO REQUESTORS FOR THE RESOURCE']);
  enqueue('TWO', 'E');
  expect(answer('D GRS')).toEqual([...owner, '  TWO      EXCLUSIVE WAIT']);
});

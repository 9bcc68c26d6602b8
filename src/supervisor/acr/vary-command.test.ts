import { expect, it } from 'vitest';
import { consoleLines, enterCommand } from '../index.js';
import { startSystem } from '../system.fixture.js';

function operate(system: ReturnType<typeof startSystem>, command: string) {
  enterCommand(system.machine, command);
  system.run(0.02);
  return consoleLines(system.machine).at(-1)?.text;
}

const NAP = ['         STIMER WAIT,BINTVL=TIME', "TIME     DC    F'5'"] as const;

it('brings back a processor that has failed, which then takes work and can fail again', () => {
  const system = startSystem();
  for (const name of ['FIRST', 'SECOND']) {
    system.machine.processors[1].checkStop();
    system.run(0.02);
    expect(operate(system, 'V CPU(1),ONLINE')).toContain('IEE504I CPU(1) ONLINE');
    system.submit(name, ...NAP, { processor: 1 });
    system.run(0.1);
    expect(system.outcome(name)).toBe(0);
  }
});

it.each([0, 1])('takes processor %i offline without losing an interval, but keeps the last', (processor) => {
  const system = startSystem();
  system.submit('NAP', ...NAP);
  system.run(0.01);
  expect(operate(system, `VARY CPU(${processor}),OFFLINE`)).toContain(`IEE505I CPU(${processor}) OFFLINE`);
  system.run(0.05);
  expect([system.outcome('NAP'), system.machine.processors[processor].state]).toEqual([0, 'stopped']);
  expect(operate(system, `VARY CPU(${1 - processor}),OFFLINE`)).toContain('IS THE LAST CPU');
});

it('keeps a processor that a job needs, and refuses one that does not exist', () => {
  const system = startSystem();
  system.submit('NAP', ...NAP, { processor: 1 });
  system.run(0.01);
  expect(operate(system, 'V CPU(1),OFFLINE')).toContain('HAS JOBS WITH AFFINITY');
  expect(operate(system, 'V CPU(7),ONLINE')).toContain('IEE313I');
});

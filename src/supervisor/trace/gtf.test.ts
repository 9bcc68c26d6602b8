import { expect, it } from 'vitest';
import { Testbed } from '../../index.js';
import { components } from '../components.js';
import { Context } from '../kernel/context.js';
import { writeSlipRecord } from './gtf.js';

function answer(system: Testbed, command: string): string[] {
  const before = system.console.length;
  system.enterCommand(command);
  system.runFor(0.2);
  return system.console.slice(before + 1);
}

it('keeps whole SLIP records, newest last, as the buffer wraps', () => {
  const system = Testbed.ipl({ processors: 1 });
  const [cpu] = system.live.machine.processors;
  const write = (number: number): boolean =>
    writeSlipRecord(new Context(cpu, components), {
      trap: `T${number}`,
      psw: cpu.psw,
      registers: cpu.gr,
      data: new Uint8Array(64).fill(number),
    });
  expect(write(0)).toBe(false);
  answer(system, 'S GTF,TRACE=SLIP');
  for (let number = 1; number <= 400; number++) expect(write(number)).toBe(true);
  // Three slots each, in a buffer of 1,024.
  const report = system.ipcs('GTFTRACE');
  expect(report.match(/trap T\d+/g)).toEqual(
    Array.from({ length: 341 }, (_, index) => `trap T${index + 60}`),
  );
  expect(report.match(/90909090/g)).toHaveLength(32);
});

it('obeys TRACE OFF through a run of GTF', () => {
  const system = Testbed.ipl();
  expect(answer(system, 'S GTF,TRACE=FOO')).toEqual(['AHL104A TRACE=FOO NOT SPECIFIED CORRECTLY']);
  expect(answer(system, 'TRACE OFF')).toEqual(['IEE839I ST=(OFF) MT=(ON,024K)']);
  for (const command of ['S GTF', 'P GTF']) answer(system, command);
  expect(answer(system, 'TRACE STATUS')).toEqual(['IEE839I ST=(OFF) MT=(ON,024K)']);
  expect(answer(system, 'TRACE ST,ON')).toEqual(['IEE839I ST=(ON) MT=(ON,024K)']);
});

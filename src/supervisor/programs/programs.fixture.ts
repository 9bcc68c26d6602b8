import { cards } from '../../assembler/macros/expansion.fixture.js';
import { setProgramAttributes, submitJob } from '../index.js';
import { startSystem } from '../system.fixture.js';

/** Statements in loose columns, one to a line or between semicolons. A label ends with a colon. */
export function source(text: string): string {
  const statements = text.split(/[\n;]/).map((line) => line.trim());
  return cards(statements.filter(Boolean).map((line) => line.replace(/^(?:(\w+): )?/, '$1 ')));
}

/** A routine with R12 as base that keeps its caller's registers, and returns R15 at DONE. It changes itself. */
export function routine(name: string, body: string, data = ''): string {
  return source(`
    ${name}: CSECT; STM 14,12,12(13); LR 12,15; USING ${name},12
    ST 13,OWNSAVE+4; LA 13,OWNSAVE
    ${body}
    SR 15,15; B DONE
    FAIL: LA 15,99
    DONE: L 13,OWNSAVE+4; RETURN (14,12),RC=(15)
    OWNSAVE: DS 18F
    ${data}
    LTORG; END`);
}

/** Goes to FAIL unless a register has this value. */
export const expectRegister = (register: number, value: string | number): string =>
  `C ${register},=A(${value}); BNE FAIL`;

/** Installs programs, each `source` or `[source, attributes]`, and runs MAIN as the job TEST. */
export function runPrograms(programs, { prepare = undefined, seed = 1, processors = 2, ...request } = {}) {
  const system = startSystem({ seed, processors });
  for (const [name, given] of Object.entries(programs)) {
    const [text, attributes = {}] = [given].flat();
    system.install(name, text);
    setProgramAttributes(system.machine, name, attributes);
  }
  prepare?.(system.machine);
  submitJob(system.machine, { name: 'TEST', program: 'MAIN', ...request });
  system.run(5);
  return {
    ...system,
    result: system.outcome('TEST'),
    messages: system.eventsOf('message').map(({ text }) => text),
    loads: system.eventsOf('program-loaded').map(({ name }) => name),
    deletions: system.eventsOf('program-deleted').map(({ name }) => name),
  };
}

export const runMain = (body: string, data = '', others = {}, request = {}) =>
  runPrograms({ MAIN: routine('MAIN', body, data), ...others }, request);

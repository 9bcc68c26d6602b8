import { startSystem } from '../system.fixture.js';

/** Goes last in a program's data. */
export const SDWA = '         IHASDWA\nTEST     CSECT';

/** An exit, with R15 as its base, that retries at RETRY with these SETRP operands. */
export const retryingExit = (name: string, operands = ',FRESDWA=YES', before = '') => `
         PUSH  USING
         DROP  ,
         USING ${name},15
${name.padEnd(8)} DS    0H
${before}
         L     2,=A(RETRY)
         SETRP RC=4,RETADDR=(2)${operands}
         BR    14
         POP   USING`;

/** Statements that go to FAIL unless a register holds a value. */
export const expectRegister = (register: number, literal: string) => `
         C     ${register},=${literal}
         BNE   FAIL`;

/** Runs one job to its end, and returns the system to be asked about it. */
export function runProgram(body: string, data = '', request = {}) {
  const system = startSystem({ processors: 2 });
  system.submit('TEST', body, `${data}\n${SDWA}`, request);
  system.run(0.5);
  return {
    ...system,
    result: system.outcome('TEST'),
    decisions: system.eventsOf('recovery-decided').map(({ type, decision }) => `${type} ${decision}`),
    shown: system.eventsOf('message').map(({ text }) => text),
  };
}

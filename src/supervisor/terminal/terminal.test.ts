import { describe, expect, it } from 'vitest';
import { consoleLines } from '../index.js';
import { runMain } from '../programs/programs.fixture.js';

describe('TPUT', () => {
  it('shows its text on the console, in as many lines as it takes', () => {
    const { result, messages } = runMain(
      'TPUT SHORT,5; TPUT LONG,130',
      "SHORT: DC C'HELLO'; LONG: DC 130C'X'",
    );
    expect([result, ...messages.slice(1, 4)]).toEqual([0, 'HELLO', 'X'.repeat(126), 'XXXX']);
  });

  it('waits for the console rather than lose a line', () => {
    const system = runMain('LA 5,450; AGAIN: TPUT TEXT,4; BCT 5,AGAIN', "TEXT: DC C'LINE'");
    system.run(20);
    expect(consoleLines(system.machine).filter(({ text }) => text.endsWith('LINE'))).toHaveLength(450);
  });

  it('abends with 15D for text that is not there, and names TGET as lacking', () => {
    expect(runMain("L 2,=X'00800000'; TPUT (2),4").result).toBe('S15D');
    expect(runMain('TGET DONE,4').eventsOf('unsupported-service')).toMatchObject([
      { service: 'TGET (SVC 93)' },
    ]);
  });
});

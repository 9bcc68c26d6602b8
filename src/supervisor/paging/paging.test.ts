import { describe, expect, it } from 'vitest';
import { runAuthorized, runJob, startSystem } from '../system.fixture.js';

/** Stores each page's own address in it, and then checks them all. */
const fillAndCheck = (bytes) => `
         GETMAIN RU,LV=${bytes}
         LR    2,1
         L     5,=A(${bytes / 4096})
         LR    3,5
FILL     ST    1,0(,1)
         A     1,=F'4096'
         BCT   3,FILL
CHECK    C     2,0(,2)
         BNE   FAIL
         A     2,=F'4096'
         BCT   5,CHECK`;

const ONE_PAGE = `
         GETMAIN RU,LV=4096,BNDRY=PAGE
         LR    2,1
         LA    3,4095(,2)
         LA    3,1(,3)
         ST    2,0(,2)`;

const pagingOf = (system) => system.eventsOf('paging').map(({ action }) => action);

describe('paging', () => {
  it('brings back a page that was written out', () => {
    const system = startSystem();
    system.submit('TEST', `${ONE_PAGE}\n         PGOUT R,A=(2)\n         C     2,0(,2)\n         BNE   FAIL`);
    system.run();
    expect([system.outcome('TEST'), ...pagingOf(system)]).toEqual([0, 'page-out', 'page-in']);
  });

  it('gives zeros after PGRLSE', () => {
    expect(
      runJob(`${ONE_PAGE}\n         PGRLSE LA=(2),HA=(3)\n         L     15,0(,2)\n         B     LEAVE`),
    ).toBe(0);
  });

  it('abends code that faults while disabled, unless it fixed the page', () => {
    const touch =
      "\n         PGOUT R,A=(2)\n         STNSM MASK,X'FC'\n         L     4,0(,2)\n         SSM   MASK";
    const data = "MASK     DS    X\nECB      DC    F'0'";
    expect(runAuthorized(ONE_PAGE + touch, data)).toBe('S0C4');
    expect(
      runAuthorized(`${ONE_PAGE}\n         PGFIX R,A=(2),ECB=ECB\n         WAIT  ECB=ECB${touch}`, data),
    ).toBe(0);
  });

  it('lets only authorized programs fix pages', () => {
    expect(runJob(`${ONE_PAGE}\n         PGFIX R,A=(2),ECB=ECB`, "ECB      DC    F'0'")).toBe('S171');
  });

  it('keeps the data of jobs that together are bigger than real storage', () => {
    const system = startSystem();
    system.leaveFrames(80);
    for (const name of ['ONE', 'TWO']) system.submit(name, fillAndCheck(50 * 4096));
    system.run(10);
    expect([system.outcome('ONE'), system.outcome('TWO')]).toEqual([0, 0]);
    expect(pagingOf(system)).toContain('page-in');
  });
});

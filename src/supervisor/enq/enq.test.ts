import { describe, expect, it } from 'vitest';
import { runJob, startSystem } from '../system.fixture.js';

const NAMES =
  "Q        DC    CL8'PAYROLL'\nR        DC    C'MASTER'\nSYS      DC    CL8'SYSDSN'\nTENTH    DC    F'10'";
const enq = (how, scope = 'SYSTEM', more = '') => `         ENQ   (Q,R,${how},,${scope})${more}\n`;
const DEQ = '         DEQ   (Q,R,,SYSTEM)\n';
const PAUSE = '         STIMER WAIT,BINTVL=TENTH\n';
const RETURN_ITS_CODE =
  '         LTR   1,15\n         BZ    PASS\n         SR    15,15\n         IC    15,3(,1)\n         B     LEAVE';

function history(...bodies) {
  const system = startSystem({ processors: 1 });
  bodies.forEach((body, index) => system.submit(`JOB${index}`, body, NAMES));
  system.run();
  const events = system.eventsOf('enq').filter(({ major }) => major === 'PAYROLL');
  return events.map(({ requester, action }) => `${requester.job} ${action}`);
}

describe('ENQ and DEQ', () => {
  it('serves requests in order, with shared ones together', () => {
    const [exclusive, shared] = [enq('E') + PAUSE + DEQ, enq('S') + PAUSE + DEQ];
    expect(history(exclusive, shared, shared, exclusive).filter((line) => !line.endsWith('waiting'))).toEqual(
      [
        'JOB0 obtained',
        'JOB0 released',
        'JOB1 obtained',
        'JOB2 obtained',
        'JOB1 released',
        'JOB2 released',
        'JOB3 obtained',
        'JOB3 released',
      ],
    );
  });

  it('keeps a STEP resource apart in each address space', () => {
    const body = enq('E', 'STEP') + PAUSE;
    expect(history(body, body)).toEqual(['JOB0 obtained', 'JOB1 obtained']);
  });

  it('hands on what a task still holds when it ends', () => {
    expect(history(enq('E') + PAUSE, enq('E'))).toEqual(['JOB0 obtained', 'JOB1 waiting', 'JOB1 obtained']);
  });

  it.each([
    ['S138', enq('E') + enq('E')],
    ['S130', DEQ],
    ['S338', '         ENQ   (SYS,R,E,,SYSTEM)'],
    [8, enq('E') + enq('E', 'SYSTEM', ',RET=HAVE') + RETURN_ITS_CODE],
    [0, enq('S') + enq('E', 'SYSTEM', ',RET=CHNG') + RETURN_ITS_CODE],
    [8, '         DEQ   (Q,R,,SYSTEM),RET=HAVE\n' + RETURN_ITS_CODE],
  ])('ends with %s', (outcome, body) => {
    expect(runJob(body, NAMES)).toBe(outcome);
  });

  it('returns 4 for RET=USE when another job has the resource', () => {
    const system = startSystem({ processors: 1 });
    system.submit('OWNER', enq('E') + PAUSE, NAMES);
    system.submit('ASKER', enq('S', 'SYSTEM', ',RET=USE') + RETURN_ITS_CODE, NAMES);
    system.run();
    expect(system.outcome('ASKER')).toBe(4);
  });
});

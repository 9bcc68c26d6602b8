import { Testbed } from '../src/index.js';

const program = (name: string, first: string, second: string) => `${name} CSECT
         SAVE  (14,12),,${name}
         LR    12,15
         USING ${name},12
         ST    13,SAVE+4
         LA    13,SAVE
         ESTAE EXIT
         ENQ   (QNAME,${first},E,,SYSTEM)
         STIMER WAIT,BINTVL=NAP
SECOND   ENQ   (QNAME,${second},E,,SYSTEM)
         L     13,SAVE+4
         RETURN (14,12),RC=0
EXIT     BR    14
SAVE     DC    18F'0'
NAP      DC    F'10'
QNAME    DC    CL8'PAYROLL'
MASTER   DC    C'MASTER'
RATES    DC    C'RATES'
         END
`;

const FAILING = `ADDUP CSECT
         USING *,15
FAIL     AP    TOTAL,AMOUNT
         BR    14
TOTAL    DC    PL4'0'
AMOUNT   DC    C'  '
         END
`;

/** PAY1 and PAY2 are deadlocked, and SUM1 has abended. */
export function deadlockedSystem(): Testbed {
  const system = Testbed.ipl({ processors: 2 });
  system.addProgram('UPDATE', program('UPDATE', 'MASTER', 'RATES'));
  system.addProgram('REPORT', program('REPORT', 'RATES', 'MASTER'));
  system.addProgram('ADDUP', FAILING);
  system.submit('PAY1', 'UPDATE');
  system.submit('PAY2', 'REPORT');
  system.submit('SUM1', 'ADDUP');
  system.runFor(1);
  return system;
}

export { FAILING };

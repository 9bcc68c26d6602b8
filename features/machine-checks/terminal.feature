@machine-checks @entry-11
Feature: The machine check handler cannot go on
  A second machine check inside the handler, or one whose interruption code names no condition, means that the
  processor cannot be trusted at all. With another processor to turn to, it sends an emergency signal and stops, and
  the other recovers its work (ACR). Alone, it ends the system with a disabled wait: A01 for recursion, A26 for an
  invalid logout. The MCH record says which it was.

  Scenario: Recursion on the only processor
    Given a system with 1 processor
    And the program "PAYROLL" from "recovery/payroll.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached
    And processor 0 takes a machine check for instruction processing damage
    And the system runs for 2 microseconds
    And processor 0 takes a machine check for instruction processing damage
    And the system runs until it settles
    Then the system is in a disabled wait
    And the PSW of processor 0 is "000A0000 00000A01"
    And the console shows "IGF910W"
    And the LOGREC buffer holds a machine check record with:
      | LRBMTSEC | on |
    And job "PAY1" has not ended
    And the LOGREC buffer matches its golden

  Scenario: An invalid logout on the only processor
    Given a system with 1 processor
    When processor 0 takes a machine check for no condition
    And the system runs until it settles
    Then the PSW of processor 0 is "000A0000 00000A26"
    And the LOGREC buffer holds a machine check record with:
      | LRBMTINV | on |

  Scenario: With two processors, the other takes over
    Given a system with 2 processors
    And the program "PAYROLL" from "recovery/payroll.asm"
    When job "PAY1" runs "PAYROLL" on processor 1
    And the system runs until "PAYROLL.UPDATE" is reached
    And processor 1 takes a machine check for no condition
    And the system runs until it settles
    Then the trace table has an entry with:
      | type      | EXT  |
      | code      | 1201 |
      | processor | 0    |
    And the console shows "IEA858E ACR COMPLETE, CPU 01 NOW OFFLINE"
    And processor 1 is stopped
    And recovery routine "PAYROLL.EXIT" sees SDWAACR on
    And job "PAY1" ends with return code 1
    And the history of job "PAY1" matches its golden

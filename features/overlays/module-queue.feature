@overlays @entry-43
Feature: The queue of a job's modules is overlaid
  Each module that a job has in storage is described by a CDE, and the CDEs are chained on the job pack queue. The program
  manager walks that queue for every LINK and LOAD, so one bad pointer would fail them all. Its recovery routine checks
  the queue, cuts it short at the damage, and records what it did at SDWAVRA+E. That request fails, but the next one works.

  Scenario: The program manager cuts the queue short, and the retry succeeds
    Given the program "BILLING" from "overlays/module-queue.asm"
    And the program "RATES" from "rates.asm"
    And the program "HELLO" from "hello.asm"
    When job "BILL1" runs "BILLING"
    And the system runs until "BILLING.CALL" is reached
    And "TCB(BILL1).TCBJPQ.CDCHAIN" is overlaid with "X'00777770'"
    And the system runs until it settles
    Then the LOGREC buffer holds a software record with:
      | abend      | S0C4        |
      | SDWACSCT   | C'IEAVLK00' |
      | SDWAREXN   | C'IEAVLK03' |
      | SDWAVRA+E  | X'00010108' |
      | SDWAVRA+1A | X'00777770' |
    And recovery routine "BILLING.EXIT" retries at "BILLING.AGAIN"
    And the console shows "HELLO"
    And job "BILL1" ends with return code 0
    And the history of job "BILL1" matches its golden

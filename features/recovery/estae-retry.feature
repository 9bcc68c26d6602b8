@recovery @entry-70
Feature: An ESTAE exit retries
  A program check would normally end the job. But the task has set up an ESTAE exit, which is called first with a
  description of the error, the SDWA, and may name an address at which the program goes on. The operator sees
  nothing. The trace table shows the program check, an SVC 13, and dispatches of the exit and the retry routine;
  LOGREC has a record only because the exit asked for one.

  Scenario: A bad record is skipped
    Given a system with 1 processor
    And the program "PAYROLL" from "recovery/payroll.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached
    And "PAYROLL.SECOND" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "PAYROLL.EXIT" is entered for S0C7
    And recovery routine "PAYROLL.EXIT" sees:
      | SDWAPCHK | on           |
      | SDWAENRB | on           |
      | SDWACLUP | off          |
      | SDWANAME | CL8'PAYROLL' |
      | SDWAILC1 | X'06'        |
      | SDWAINC1 | H'7'         |
    And recovery routine "PAYROLL.EXIT" retries at "PAYROLL.RETRY"
    And "PAYROLL.TOTAL" contains "PL6'150'"
    And job "PAY1" ends with return code 1
    And job "PAY1" holds nothing
    And the LOGREC buffer holds 1 software record
    And the history of job "PAY1" matches its golden
    And the LOGREC buffer matches its golden

@recovery @entry-73
Feature: There is no storage for an SDWA
  An ESTAE exit's SDWA comes from the job's own region, which may be full. The exit is then entered with 12 in
  register 0, and register 1 holds the completion code instead of an address. An exit that does not test for this
  stores through that code, and the job abends with 0C4 inside it. An FRR always has an SDWA, and its register 0 is
  the address of a work area: there, a test copied from an ESTAE exit is itself the bug.

  Background:
    Given a system with 1 processor

  Scenario: An exit with no test fails
    Given the program "PAYROLL" from "recovery/payroll-no-test.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached
    And "PAYROLL.SECOND" is overlaid with "C'    '"
    And the SDWA is withheld from job "PAY1"
    And the system runs until it settles
    Then recovery routine "PAYROLL.EXIT" gets no SDWA
    And recovery routine "PAYROLL.EXIT" fails
    And job "PAY1" abends with S0C4
    And the history of job "PAY1" matches its golden

  @corrected
  Scenario: An exit that tests register 0 passes the true error on
    Given the program "PAYROLL" from "recovery/payroll.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached
    And "PAYROLL.SECOND" is overlaid with "C'    '"
    And the SDWA is withheld from job "PAY1"
    And the system runs until it settles
    Then recovery routine "PAYROLL.EXIT" gets no SDWA
    And recovery routine "PAYROLL.EXIT" percolates
    And job "PAY1" abends with S0C7
    And the history of job "PAY1" matches its golden

  Scenario: An FRR that has kept the test never retries
    Given the program "COUNTER" from "recovery/frr-tests-twelve.asm"
    When job "SYS1" runs "COUNTER" authorized
    And the system runs until "COUNTER.UPDATE" is reached
    And "COUNTER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then recovery routine "COUNTER.FRR" percolates
    And job "SYS1" abends with S0C7

  @corrected
  Scenario: An FRR without it does
    Given the program "COUNTER" from "recovery/counter.asm"
    When job "SYS1" runs "COUNTER" authorized
    And the system runs until "COUNTER.UPDATE" is reached
    And "COUNTER.COUNT" is overlaid with "C'    '"
    And the system runs until it settles
    Then job "SYS1" ends with return code 4

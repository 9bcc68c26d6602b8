Feature: Payroll recovers from damaged data
  Run these with: waitstate run
  After a change that you meant, rewrite the goldens with: waitstate run --update-goldens

  Background:
    Given a system with 2 processors
    And the program "PAYROLL" from "payroll.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached

  Scenario: Nothing goes wrong
    When the system runs until it settles
    Then job "PAY1" ends with return code 0
    And "PAYROLL.TOTAL" contains "PL4'1250'"

  Scenario: The total is overlaid
    When "PAYROLL.TOTAL" is overlaid with "X'00000000'"
    And the system runs until it settles
    Then recovery routine "PAYROLL.RECOVER" is entered for S0C7
    And the console shows "PAY001E"
    And job "PAY1" ends with return code 8
    And job "PAY1" holds nothing
    And the history of job "PAY1" matches its golden

  Scenario: There is no storage for an SDWA
    When the SDWA is withheld from job "PAY1"
    And that processor takes a program check for a data exception
    And the system runs until it settles
    Then recovery routine "PAYROLL.RECOVER" gets no SDWA
    And job "PAY1" ends with return code 8
    And the history of job "PAY1" matches its golden

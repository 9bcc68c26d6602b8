@slowdowns @entry-88
Feature: An SDWA leaks at each retry
  Unless an ESTAE exit says FRESDWA=YES, its SDWA is handed to the retry routine, which must free it. If neither
  does, every recovered abend costs 512 bytes of the region. A long-running job that recovers often grows until a
  GETMAIN fails, or until an exit is entered with no SDWA at all. In a dump, subpool 0 is full of SDWAs.

  Background:
    Given a system with 1 processor

  Scenario: Three retries leave three SDWAs
    Given the program "PAYROLL" from "recovery/payroll-keeps-sdwa.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached
    And "PAYROLL.RECORDS" is overlaid with "CL12' '"
    And the system runs until it settles
    Then job "PAY1" ends with return code 3
    And job "PAY1" holds 3 SDWAs
    And job "PAY1" holds 1536 bytes of storage
    And the history of job "PAY1" matches its golden

  @corrected
  Scenario: With FRESDWA=YES none is left
    Given the program "PAYROLL" from "recovery/payroll.asm"
    When job "PAY1" runs "PAYROLL"
    And the system runs until "PAYROLL.UPDATE" is reached
    And "PAYROLL.RECORDS" is overlaid with "CL12' '"
    And the system runs until it settles
    Then job "PAY1" ends with return code 3
    And job "PAY1" holds nothing

@recovery @entry-76
Feature: An address space is ended from outside
  When an address space is too damaged to end itself, CALLRTM TYPE=MEMTERM has the master take it apart. None of its
  tasks runs again, so none of their recovery routines does, not even one that asked for TERM=YES. The system's
  resource managers give back what it held elsewhere. The operator sees IEF402I.

  Scenario: Its resources are freed, and its exits do not run
    Given a system with 1 processor
    And the program "SLEEPER" from "recovery/sleeper.asm"
    And the program "READER" from "recovery/reader.asm"
    And the program "ENDER" from "recovery/ender.asm"
    When job "JOB1" runs "SLEEPER"
    And the system runs until "SLEEPER.SLEEP" is reached
    And job "JOB2" runs "READER"
    And the system runs until it settles
    Then job "JOB2" waits for resource "PAYROLL/MASTER"
    When job "SYS1" runs "ENDER" authorized
    And the system runs until it settles
    Then the console shows "IEF402I JOB1 FAILED IN ADDRESS SPACE 0002"
    And job "JOB1" abends with SA0F
    And no recovery routine runs
    And job "JOB2" ends with return code 0
    And the history of job "JOB1" matches its golden

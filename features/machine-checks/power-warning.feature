@machine-checks @entry-12
Feature: The power is about to fail
  A warning machine check says that power or cooling is being lost. The hardware repeats it for as long as the
  danger lasts, so one alone was a flicker, and is only recorded. A second within a second means that the machine is
  going down: the handler stops every processor and loads a disabled wait, so that nothing is half written. The last
  MCH record is then only in the LOGREC buffer.

  Background:
    Given a system with 2 processors
    And the program "NAPPER" from "acr/napper.asm"
    When job "JOB1" runs "NAPPER"
    And the system runs for 0.1 seconds
    And processor 0 takes a machine check for warning
    And the system runs for 0.1 seconds

  Scenario: A transient warning
    When the system runs until it settles
    Then the LOGREC buffer holds a soft machine check record
    And job "JOB1" ends with return code 0
    And the system is in an enabled wait

  Scenario: A lasting warning
    When processor 0 takes a machine check for warning
    And the system runs until it settles
    Then the PSW of processor 0 is "000A0000 00000A00"
    And processor 1 is stopped
    And the LOGREC buffer holds a machine check record with:
      | LRBMTWRN | on |
    And the newest LOGREC record has not been written
    And job "JOB1" has not ended
    And the console matches its golden

@machine-checks @entry-9
Feature: A CPU timer fails
  Each processor has a CPU timer, which measures the intervals that tasks set with STIMER TASK. After its first
  failure it is simply used again; after the second it is marked unusable in the processor's PCCA. Both are soft
  errors, seen only in LOGREC. Trouble comes when no timer is left for a task that needs one: that task gets abend
  22F.

  Background:
    Given a system with 2 processors
    And the program "TIMED" from "machine-checks/timed.asm"
    When processor 0 takes a machine check for timing facility damage with invalid CPU timer
    And the system runs for 10 milliseconds

  Scenario: After one failure the timer is used again
    When job "JOB1" runs "TIMED" on processor 0
    And the system runs until it settles
    Then the LOGREC buffer holds a machine check record with:
      | LRBMICTM | on |
    And "PCCA(0).PCCANUIN" is off
    And job "JOB1" ends with return code 0

  Scenario: After two, only work that is tied to that processor suffers
    When processor 0 takes a machine check for timing facility damage with invalid CPU timer
    And the system runs for 10 milliseconds
    And job "JOB1" runs "TIMED" on processor 0
    And job "JOB2" runs "TIMED"
    And the system runs until it settles
    Then "PCCA(0).PCCANUIN" is on
    And job "JOB1" abends with S22F
    And job "JOB2" ends with return code 0
    And the history of job "JOB1" matches its golden

  Scenario: The last timer fails under a running task
    When processor 0 takes a machine check for timing facility damage with invalid CPU timer
    And the system runs for 10 milliseconds
    And processor 1 takes a machine check for timing facility damage with invalid CPU timer
    And the system runs for 10 milliseconds
    And job "JOB1" runs "TIMED" on processor 1
    And the system runs until "TIMED.WORK" is reached
    And processor 1 takes a machine check for timing facility damage with invalid CPU timer
    And the system runs until it settles
    Then job "JOB1" abends with S22F
